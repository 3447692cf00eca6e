package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.vmpager.internal.analysis.AccessTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked examples of operating-systems textbooks, through the command line. */
class TextbookTest {
    @ParameterizedTest
    @CsvFileSource(resources = "textbook.tsv", delimiter = '\t', numLinesToSkip = 1)
    void referenceString_takesTheKnownFaults(String policy, int frames, String faults, String references) {
        Cli cli = Cli.run("simulate --json --policy", policy, "--frames", frames, "--refs", references);

        assertThat(Cli.column(cli.rows("results"), "faults")).isEqualTo(faults);
    }

    @ParameterizedTest
    @CsvSource({
        "clock, a b c d c a d b e b a b c d, a c d e",
        "second-chance, a b c d c a d b e b a b c d, a c d e",
        "enhanced-clock, a b c d c aw d bw e b aw b c d, c d b"
    })
    void clock_takesTheKnownVictims(String policy, String references, String victims) {
        Cli cli = Cli.run("simulate --json --steps --frames 4 --policy", policy, "--refs", references);

        assertThat(Cli.column(Cli.objects(cli.rows("results").get(0), "steps"), "victim")
                        .replace("- ", "")
                        .replace(" -", ""))
                .isEqualTo(victims);
    }

    @Test
    void steps_showTheHandAndBothBits() {
        assertThat(Cli.run("simulate --steps --frames 2 --policy clock --refs", "aw b c b")
                        .out())
                .contains("""
                clock, 2 frames  (> the hand, * R is set, + M is set)
                time        1    2    3    4
                reference   aw   b    c    b
                frame 0    >a*+ >a*+  c*   c*
                frame 1     .    b*  >b   >b*
                fault       F    F    F
                victim                a
                write-back            1
                """);
    }

    @Test
    void curve_givesTheKnownDistancesAndFaults() {
        Cli cli = Cli.run("curve --json --steps --refs", "0 2 1 3 5 4 6 3 7 4 7 3 3 5 5 3 1 1 1 7 2 3 4 1");

        assertThat(Cli.column(cli.rows("steps"), "distance"))
                .isEqualTo("- - - - - - - 4 - 4 2 3 1 5 1 2 6 1 1 4 7 4 6 5");
        assertThat(Cli.column(cli.rows("lru"), "faults")).isEqualTo("20 18 17 13 11 9 8 8");
    }

    @Test
    void curve_givesTheKnownWorkingSets() {
        Cli cli = Cli.run("curve --json --steps --window 10 --refs", "2 6 1 5 7 7 7 7 5 1 3 4 4 4 3 4 3 4 4 4");

        assertThat(cli.rows("steps").get(9).get("workingSet"))
                .isEqualTo(JsonParser.parseString("['1','2','5','6','7']"));
        assertThat(cli.rows("steps").get(19).get("workingSet")).isEqualTo(JsonParser.parseString("['3','4']"));
        assertThat(Cli.column(Cli.objects(cli.json().getAsJsonObject("workingSet"), "points"), "size"))
                .isEqualTo("1 2 3 4 5 5 5 5 5 5 5 5 5 5 5 5 5 4 3 2");
    }

    @Test
    void curve_findsBeladysAnomaly() {
        assertThat(Cli.run("curve --refs", "1 2 3 4 1 2 5 1 2 3 4 5").out())
                .contains("Belady's anomaly: fifo takes 9 faults with 3 frames, but 10 with 4.");
    }

    @Test
    void accessTime_withOneFaultInAThousand_isTheKnownOne() {
        Cli cli = Cli.run(
                "simulate --frames 1 --policy lru --access-time 200ns --fault-time 8ms --refs", "1 ".repeat(1000));

        assertThat(cli.out()).contains(" 8.2 us ", "a model, not a measurement");
    }

    @Test
    void slowdown_ofTenPercent_needsOneFaultIn400000() {
        AccessTime model = new AccessTime(200, 8e6, 8e6, 8e6);

        assertThat(model.slowdown(model.nanos(400_000, 1, 0, 0))).isLessThan(0.1);
        assertThat(model.slowdown(model.nanos(399_000, 1, 0, 0))).isGreaterThan(0.1);
    }
}
