package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CurveCommandTest {
    private static String loops(int pages, int times) {
        return IntStream.range(0, pages * times)
                .mapToObj(i -> Integer.toString(i % pages))
                .collect(Collectors.joining(" ", "", " "));
    }

    @Test
    void curve_equalsSimulateAtEverySize() {
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed * 7919L);
            int distinct = 1 + random.nextInt(70);
            String references = Stream.generate(
                            () -> random.nextInt(1 + random.nextInt(distinct)) + (random.nextInt(6) == 0 ? "w" : ""))
                    .limit(1 + random.nextInt(3000))
                    .collect(Collectors.joining(" "));

            List<JsonObject> curve =
                    Cli.run("curve --json --device ssd --refs", references).rows("lru");
            List<JsonObject> replays = Cli.run(
                            "simulate --json --device ssd --policy lru --frames 1.." + curve.size(),
                            "--refs",
                            references)
                    .rows("results");

            for (String key : List.of("frames", "faults", "writeBacks", "modelledAccessNanos")) {
                assertThat(Cli.column(curve, key)).as("%s, seed %d", key, seed).isEqualTo(Cli.column(replays, key));
            }
        }
    }

    @Test
    void knee_ofALoop_isItsLengthDespiteAnEarlyDip() {
        assertThat(Cli.run("curve --json --refs", "0 1 0 1 0 1 " + loops(100, 5))
                        .json()
                        .get("knee")
                        .getAsInt())
                .isEqualTo(100);
    }

    @Test
    void knee_ofAHotLoopAmongColdScans_isTheLoopsLength() {
        assertThat(Cli.run("curve --json --refs", loops(20, 1000) + loops(300, 2))
                        .json()
                        .get("knee")
                        .getAsInt())
                .isEqualTo(20);
    }

    @Test
    void slowdown_givesTheLeastMemoryThatMeetsIt() {
        String command = "curve --fault-time 1us --slowdown 50% --refs";

        assertThat(Cli.run(command, loops(20, 1000) + loops(300, 2)).out())
                .contains("within 1.5x, lru needs 20 frames.");
        assertThat(Cli.run(command, loops(20, 1)).out()).contains("first touches alone make it 10x");
    }

    @Test
    void csv_hasEverySizeAndAColumnForEachPolicy() {
        assertThat(Cli.run("curve --csv --policy opt --refs", "1w 2 3 1 2").out())
                .isEqualTo("""
                frames,faults,writeBacks,referencesAtDistance,faults:opt
                1,5,1,0,5
                2,5,1,0,4
                3,3,0,2,3
                """);
    }
}
