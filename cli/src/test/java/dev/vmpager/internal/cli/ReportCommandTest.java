package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceOrigin;
import dev.vmpager.internal.trace.TraceWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name);
    }

    /** A trace with the saved run's frames and pages, each of whose references is to a new page. */
    private Path trace(int references) throws IOException {
        Place place = new Place("Other", "main", 1, "");
        try (TraceWriter writer =
                new TraceWriter(Files.newOutputStream(file("run.vmt")), new TraceHeader(512, 64, "clock"))) {
            int site = writer.addSite(place);
            int origin = writer.addOrigin(new TraceOrigin(place, "int[]", DataKind.OFF_HEAP));
            for (int i = 0; i < references; i++) {
                writer.reference(512L * i, 4, ReferenceKind.READ, site, origin);
            }
            writer.finish();
        }
        return file("run.vmt");
    }

    @Test
    void firstSchema_opensWithoutATrace() throws IOException {
        Cli report = Cli.run("report", SavedRun.write(file("run.json")));

        assertThat(report.err()).contains("no trace", "wrote");
        assertThat(file("run.html")).content().contains("LoopOrder.byColumn(LoopOrder.java:38)", "\"faults\":16384");
    }

    @Test
    void thrashing_isTheResultsShare() throws IOException {
        Cli.run("report", SavedRun.write(file("run.json"), json -> json.addProperty("thrashing", 0.25)));
        assertThat(file("run.html")).content().contains("\"thrashing\":{\"share\":0.25,");

        Cli.run("report", SavedRun.write(file("run.json"), json -> json.addProperty("thrashing", 25)))
                .assertFailed(2, "\"thrashing\" must be a number from 0 to 1");
    }

    @Test
    void anotherRunsTrace_isRefusedIfNamedAndPassedOverIfFound() throws IOException {
        Path run = SavedRun.write(file("run.json"));

        Cli.run("report", run, "--trace", trace(10)).assertFailed(2, "the trace of another run");
        assertThat(file("run.html")).doesNotExist();
        assertThat(Cli.run("report", run).err()).contains("warning: not using", "wrote");
    }

    @Test
    void hugeRun_staysUnderFiveMegabytes() throws IOException {
        int references = 50_000;
        Path run = SavedRun.write(file("run.json"), json -> {
            json.getAsJsonObject("totals").addProperty("references", references);
            for (String table : List.of("sites", "allocations")) {
                for (int line = 0; line < 1500; line++) {
                    JsonObject row = SavedRun.worst(json, table).deepCopy();
                    row.addProperty("class", "<".repeat(1000));
                    row.addProperty("line", line);
                    json.getAsJsonArray(table).add(row);
                }
            }
        });

        assertThat(Cli.run("report", run, "--trace", trace(references)).exitCode())
                .isZero();
        assertThat(Files.size(file("run.html"))).isBetween(1_000_000L, 5_000_000L);
    }

    @Test
    void exports_keepNamesInertAndAddUp() throws IOException {
        Path run = SavedRun.write(file("run.json"), json -> {
            SavedRun.worst(json, "sites").addProperty("class", "=cmd|' /C calc'!A0");
            SavedRun.worst(json, "sites").addProperty("method", "a;@b\nc");
            SavedRun.worst(json, "allocations").addProperty("name", " +1,\"x\"");
        });
        Cli.run("report", run, "--csv", file("run.csv"), "--collapsed", file("run.txt"));

        assertThat(file("run.csv")).content().contains("line,'=cmd|' /C calc'!A0,\"a;'@b\nc\"", "\"' +1,\"\"x\"\"\"");
        List<String> stacks = Files.readAllLines(file("run.txt"));
        assertThat(stacks).contains("=cmd|' /C calc'!A0;a_@b_c;LoopOrder.java:38 16384");
        assertThat(stacks.stream()
                        .mapToLong(stack -> Long.parseLong(stack.replaceFirst(".* ", "")))
                        .sum())
                .isEqualTo(SavedRun.FAULTS);
        assertThat(file("run.html")).doesNotExist();
    }

    @Test
    void sources_areFoundByNameAndPackageOnly() throws IOException {
        for (String name : List.of("a", "b")) {
            Files.writeString(
                    Files.createDirectories(file("src/deep/" + name)).resolve("Mine.java"),
                    "package " + name + ";\n// text of " + name);
        }
        Files.writeString(file("Secret.java"), "// outside");
        Path run = SavedRun.write(file("run.json"), json -> {
            List<JsonObject> sites = Cli.objects(json, "sites");
            sites.get(0).addProperty("class", "b.Mine");
            sites.get(0).addProperty("file", "Mine.java");
            sites.get(1).addProperty("class", "Secret");
            sites.get(1).addProperty("file", "../Secret.java");
        });
        Cli.run("report", run, "--sources", file("src"));

        assertThat(file("run.html")).content().contains("// text of b").doesNotContain("// text of a", "// outside");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    ``                                                              | expected the JSON
                    [1, 2]                                                          | expected the JSON
                    {"schema": 1, "totals": {                                       | expected the JSON
                    {"results": []}                                                 | expected the JSON
                    {"schema": 2, "totals": {}}                                     | needs a newer vmpager
                    {"schema": 1, "totals": {}}                                     | config must be an object
                    {"schema": 1, "totals": {}, "config": {"frames": 0}}            | config.frames must be
                    {"schema": 1, "totals": {}, "config": {"frames": 1, "page": 64}} | "faults" must be
                    """)
    void badResult_isRefusedInOneLine(String text, String message) throws IOException {
        Cli.run("report", Files.writeString(file("bad.json"), text)).assertFailed(2, message);
    }

    @Test
    void badPaths_areRefusedBeforeAnyWork() throws IOException {
        Path run = SavedRun.write(file("run.json"));

        Cli.run("report", file("none.json")).assertFailed(2, "no such file");
        Cli.run("report", run, "-o", run).assertFailed(2, "also uses it");
        Cli.run("report", run, "-o", file("none/run.html")).assertFailed(2, "no such file");
        Cli.run("report", run, "--sources", file("none")).assertFailed(2, "--sources");
        Cli.run("run --html", file("none/run.html"), "--", "Mine").assertFailed(2, "no such file");
    }
}
