package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.vmpager.internal.trace.TraceReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A run that made garbage under the real layout, with its trace of format version 2. The two files must open in every later
 * release: never update them.
 */
class RealLayoutFilesTest {
    @TempDir
    Path folder;

    private Path result;
    private Path trace;
    private JsonObject totals;

    @BeforeEach
    void copyTheRun() throws IOException {
        result = copy("version2.json");
        trace = copy("version2.vmt");
        totals = JsonParser.parseString(Files.readString(result))
                .getAsJsonObject()
                .getAsJsonObject("totals");
    }

    private Path copy(String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream(name)) {
            return Files.write(folder.resolve(name), in.readAllBytes());
        }
    }

    @Test
    void replay_givesTheRunsCounts() {
        JsonObject replay =
                Cli.run("simulate --json --policy clock", trace).rows("results").get(0);

        for (String key : List.of("references", "faults", "newMemoryFaults", "coldFaults", "swapIns", "writeBacks")) {
            assertThat(replay.get(key)).as(key).isEqualTo(totals.get(key));
        }
    }

    @Test
    void trace_marksEveryCollection() throws IOException {
        try (TraceReader reader = new TraceReader(Files.newInputStream(trace))) {
            long midway = -1;
            while (reader.next()) {
                midway =
                        reader.references() == totals.get("references").getAsLong() / 2 ? reader.collections() : midway;
            }

            assertThat(reader.collections())
                    .isEqualTo(totals.get("garbageCollections").getAsLong());
            assertThat(midway).isStrictlyBetween(0L, reader.collections());
        }
    }

    @Test
    void report_blamesNothingForNewMemory() throws IOException {
        Path csv = folder.resolve("rows.csv");

        Cli report = Cli.run("report --csv", csv, result);

        assertThat(report.exitCode()).as(report.err()).isZero();
        assertThat(report.out() + report.err()).doesNotContain("Cure");
        assertThat(Files.readAllLines(csv).get(0)).endsWith(",newMemoryFaults");
    }

    @Test
    void diff_warnsThatTheLayoutsDiffer() throws IOException {
        Cli diff = Cli.run("diff", SavedRun.write(folder.resolve("model.json")), result);

        assertThat(diff.err()).contains("layout model -> real", "the layouts differ");
        assertThat(Cli.run("diff", result, result).err()).isEmpty();
    }
}
