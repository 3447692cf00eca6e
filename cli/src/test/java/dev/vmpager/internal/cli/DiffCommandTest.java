package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffCommandTest {
    @TempDir
    Path folder;

    private Path withFaults(long faults, String method) throws IOException {
        return SavedRun.write(folder.resolve(faults + method + ".json"), json -> {
            json.getAsJsonObject("totals").addProperty("faults", faults);
            SavedRun.worst(json, "sites").addProperty("faults", faults);
            SavedRun.worst(json, "sites").addProperty("method", method);
        });
    }

    @Test
    void movedLines_stillMatch() throws IOException {
        Path moved = SavedRun.write(folder.resolve("moved.json"), json -> {
            for (String table : List.of("sites", "allocations")) {
                Cli.objects(json, table)
                        .forEach(row -> row.addProperty("line", row.get("line").getAsInt() + 9));
            }
        });
        Cli diff = Cli.run("diff --fail-above 0%", SavedRun.write(folder.resolve("run.json")), moved);

        assertThat(diff.out()).contains("Faults by method: no change", "Faults by data structure: no change");
        assertThat(diff.err()).isEmpty();
        assertThat(diff.exitCode()).isZero();
    }

    @Test
    void renumberedLambda_stillMatches() throws IOException {
        assertThat(Cli.run("diff", withFaults(2000, "lambda$main$0"), withFaults(500, "lambda$main$3"))
                        .out())
                .containsPattern("LoopOrder.lambda\\$main\\$ +2,000 +500 +-1,500 +-75.00%");
    }

    @Test
    void otherConfiguration_isWarnedOf() throws IOException {
        Path lru = SavedRun.write(
                folder.resolve("lru.json"),
                json -> json.getAsJsonObject("config").addProperty("policy", "lru"));

        assertThat(Cli.run("diff", SavedRun.write(folder.resolve("run.json")), lru)
                        .err())
                .contains("the configurations differ: policy clock -> lru");
    }

    @ParameterizedTest
    @CsvSource({"1000,1050,5%,0", "1000,1051,5%,1", "1000,10,0%,0", "1000,1001,0.1%,0", "0,0,5%,0", "0,1,500%,1"})
    void failAbove_failsOnlyPastTheLimit(long before, long after, String limit, int exitCode) throws IOException {
        Cli diff = Cli.run("diff --fail-above " + limit, withFaults(before, "work"), withFaults(after, "work"));

        assertThat(diff.exitCode()).isEqualTo(exitCode);
        assertThat(diff.err().contains("faults rose")).isEqualTo(exitCode == 1);
    }

    @Test
    void failAbove_withNoPercentSign_isRefusedAsAmbiguous() throws IOException {
        Path run = SavedRun.write(folder.resolve("run.json"));

        Cli.run("diff --fail-above 0.05", run, run).assertFailed(2, "expected a percentage");
    }
}
