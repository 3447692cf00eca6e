package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.vmpager.lessons.ThreeSystems;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.hazards.Contention;
import programs.hazards.ContentionWithDaemon;
import programs.hazards.DeepStacks;
import programs.memory.Copies;
import programs.memory.HugeClone;
import programs.memory.Mapped;
import programs.memory.Requests;
import programs.memory.Suspended;
import programs.real.H2Sql;

/** The mechanisms and the memory API in live runs. */
class MechanismsIT {
    private static final String EVERYTHING =
            "buffer=on,cluster=on,compress=64k,swap-slots=allocation,tlb=16:huge=64k,code=on,cow=on,io-lock=on,"
                    + "allocation=pff,load-control=on,reload=on";

    @TempDir
    Path folder;

    private Jvm jvm() {
        return Jvm.in(folder);
    }

    @Test
    void requests_doWhatTheManualSays() throws Exception {
        Run run = jvm().withTheApi().agent("frames=16,cow=on,io-lock=on").run(Requests.class);

        assertThat(run.assertSucceeded().out().lines())
                .containsExactly(
                        "locked {1, 2, 3}",
                        "too much IllegalStateException",
                        "unlocked {}",
                        "range IndexOutOfBoundsException",
                        "needed {0, 1, 2, 3}",
                        "done {0, 3} 5",
                        "sequential {5, 6, 7}",
                        "store UnsupportedOperationException",
                        "fill UnsupportedOperationException",
                        "copy UnsupportedOperationException",
                        "buffer UnsupportedOperationException",
                        "protected 1 0 2",
                        "small IllegalArgumentException",
                        "second mapping faults 0",
                        "overlap 7 0 0",
                        "evicted 7",
                        "closed IllegalStateException",
                        "transferred 100 true");
        assertThat(run.total("lockedPages")).isEqualTo(3);
        assertThat(run.total("ioLockedPages"))
                .as("half of the 15 spare frames, twice")
                .isEqualTo(14);
    }

    @Test
    void mappedFiles_holdTheSameWithAndWithoutTheAgent() throws Exception {
        Run plain = jvm().withTheApi().run(Mapped.class);
        assertThat(folder.resolve("unclosed.bin")).hasBinaryContent(new byte[] {0, 9, 0});

        Run paged = jvm().withTheApi().agent("frames=8,cow=on,read-ahead=2").run(Mapped.class);

        assertThat(paged.assertSameAs(plain).total("fileFaults")).isPositive();
        assertThat(folder.resolve("unclosed.bin")).hasBinaryContent(new byte[] {0, 9, 0});
    }

    @Test
    void cow_keepsCopiesApartAndCountsTheSameWheneverTheCollectorRuns() {
        String options = "frames=8,cow=on,cluster=2,compress=8k,collections=off";
        Run plain = jvm().run(Copies.class);

        Run calm = jvm().agent(options).run(Copies.class).assertSameAs(plain);
        Run collected = jvm().agent(options).run(Copies.class, "collect").assertSameAs(plain);

        assertThat(calm.total("cowCopies")).isPositive();
        assertThat(collected.totals()).isEqualTo(calm.totals());
    }

    @Tag("slow")
    @Test
    void cow_copiesOnePageOfAGibibyte() {
        Run run = jvm().flags("-Xmx64m").agent("cow=on").run(HugeClone.class).assertSucceeded();

        assertThat(run.out()).startsWith("7 8 7");
        assertThat(run.total("cowSharedPages")).isEqualTo(1 << 18);
        assertThat(run.total("cowCopies")).isEqualTo(1);
    }

    @Test
    void loadControl_letsASuspendedThreadBackWithItsInterruptAndPermit() {
        Run run = jvm().agent("frames=32,load-control=on").run(Suspended.class).assertSucceeded();

        assertThat(run.out()).startsWith("true 2");
        assertThat(run.total("processSwapOuts")).isPositive();
        assertThat(run.rows("processes")
                        .mapToLong(row -> row.get("faults").getAsLong())
                        .sum())
                .isEqualTo(run.total("faults"));
        assertThat(run.err()).contains("Processes with the most faults");
    }

    @Test
    void replay_countsWhatTheLiveRunDid() {
        String trace = folder.resolve("run.vmt").toString();
        Run live = jvm().agent("frames=128,preset=windows,daemon=on,tlb=16:ways=4,trace=" + trace)
                .run(ThreeSystems.class);

        Run replay =
                jvm().cli("simulate", trace, "--preset", "windows", "--daemon", "on", "--tlb", "16:ways=4", "--json");

        JsonObject row = JsonParser.parseString(replay.assertSucceeded().out())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        assertThat(row.keySet()).contains("softFaults", "prepagedUsed", "daemonWriteBacks", "tlbMisses");
        row.keySet().stream()
                .filter(live.totals()::has)
                .forEach(key ->
                        assertThat(row.get(key)).as(key).isEqualTo(live.totals().get(key)));
        assertThat(live.err()).contains("Thrashing", "is a model");
    }

    @Tag("slow")
    @Test
    void presetWithCompression_changesNothingThatALibraryPrints() {
        Run run = jvm().agent("preset=windows,compress=4m").run(H2Sql.class);

        assertThat(run.assertSameAs(PlainRuns.of(folder, H2Sql.class)).total("compressedHits"))
                .isPositive();
    }

    @Test
    void daemonThread_losesNothingThatThreadsWrite() {
        Run run = Jvm.withBothCompilers(folder)
                .agent("frames=40,daemon=thread:low=2:high=4,compress=64k")
                .run(ContentionWithDaemon.class, "platform");

        assertThat(run.assertSameAs(PlainRuns.of(folder, Contention.class, "platform"))
                        .total("daemonEvictions"))
                .isPositive();
    }

    @Tag("slow")
    @Test
    void everythingAtOnce_survivesStackOverflows() {
        Jvm.withBothCompilers(folder)
                .agent("frames=64,daemon=on," + EVERYTHING)
                .run(DeepStacks.class)
                .assertSameAs(PlainRuns.of(folder, DeepStacks.class));
    }
}
