package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.vmpager.internal.options.Config;
import dev.vmpager.internal.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mechanisms' options, for the agent and for the commands that replay. */
class MechanismFlagsTest {
    @TempDir
    Path folder;

    private Path loop(int pages, int references) throws IOException {
        return Files.writeString(
                folder.resolve("loop" + pages + ".txt"),
                IntStream.range(0, references)
                        .mapToObj(time -> time % pages + "\n")
                        .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        daemon=on:low=8:high=4                  | the low watermark must be below the high one
        frames=8,daemon=on:high=8               | would leave the program none of the 8 frames
        frames=2,preset=linux                   | daemon=on, from preset=linux: a high watermark
        daemon=on:lo=2                          | takes only low, high
        frames=8,buffer=6,daemon=on             | with the buffer it would keep 8 frames free
        frames=8,buffer=8                       | from 1 to 7
        frames=8,read-ahead=5                   | from 1 to 4
        write-cluster=4                         | add daemon=on or buffer=on
        compress=1k                             | from one page
        tlb=64:ways=5                           | a multiple of the ways
        tlb=64:huge=4k                          | above the page size
        tlb=64:huge-entries=8                   | needs a size of huge page
        cow=on,offheap=off                      | with offheap=off there are none
        policy=opt,read-ahead=4                 | cannot go with prepaging
        replacement=global,allocation=equal     | no process has frames of its own
        allocation=min-max:min=9:max=8          | min must not be above max
        allocation=equal:max=8                  | takes only min
        allocation=pff:grow=10:shrink=5         | must not be above shrink
        reload=on                               | without load-control=on
        load-control=maybe                      | expected on, off or cooperative
        window=100                              | use working sets
        processes=web@0                         | priorities from 1
        preset=linus                            | did you mean linux?
        """)
    void options_thatCannotHoldAreRefusedWithTheReason(String options, String reason) {
        assertThatThrownBy(() -> Config.parse(options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void preset_yieldsToTheOptionsBesideIt() {
        Config config = Config.parse("preset=windows,policy=lru,cluster=off,replacement=global");

        assertThat(config.settings().policy()).isEqualTo("lru");
        assertThat(config.mechanisms().paging().cluster()).isZero();
        assertThat(config.mechanisms().paging().buffer()).isEqualTo(256);
        assertThat(config.processes()).isNull();
    }

    @Test
    void simulate_addsATlbMissToTheAccessTime() {
        // The textbook's case: 80% of the references hit, so 100 ns becomes 120 ns.
        List<JsonObject> rows = Cli.run(
                        "simulate --frames 2 --policy lru --tlb 1 --fault-time 100ns --json --refs",
                        "0 0 0 0 0 1 1 1 1 1")
                .rows("results");

        assertThat(Cli.column(rows, "modelledAccessNanos")).isEqualTo("120.0");
    }

    @Test
    void simulate_refusesWhatAReplayCannotDo() {
        Cli.run("simulate --frames 8 --daemon thread --refs 1").assertFailed(2, "only virtual time");
        Cli.run("simulate --frames 8 --buffer 2 --steps --refs 1").assertFailed(2, "plain demand paging");
    }

    @Test
    void multiprogram_givesTheTextbooksProportionalShares() throws IOException {
        List<JsonObject> rows = Cli.run(
                        "multiprogram --frames 62 --allocation proportional --json", loop(10, 400), loop(127, 400))
                .rows("results");

        assertThat(Cli.column(rows, "degree")).isEqualTo("1 2");
        assertThat(Cli.column(Cli.objects(rows.get(1), "processes"), "peakFrames"))
                .isEqualTo("4 57");
    }

    @Test
    void multiprogram_chartsUtilisationAndNamesThrashing() throws IOException {
        Cli run = Cli.run("multiprogram --frames 30 --degree 1..4 --transfer 100", loop(10, 20_000));

        assertThat(run.out())
                .containsPattern("\n +3 +30 .* 9\\d\\.\\d\\d% +#{37,}\n +4 .* [01]\\.\\d\\d% +#\n")
                .contains("Thrashing with this many processes: 4.", "loop10.txt #4");
    }

    @Test
    void multiprogram_refusesWhatItCannotRun() {
        Cli.run("multiprogram --refs 1").assertFailed(2, "one memory size");
        Cli.run("multiprogram --refs 1 --frames 4 --policy opt").assertFailed(2, "its own choices");
        Cli.run("multiprogram --refs 1 --frames 4 --degree 65").assertFailed(2, "from 1 to 64");
        Cli.run("multiprogram --refs 1 --frames 4 --priority 1,2").assertFailed(2, "one for each trace");
    }
}
