package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.vmpager.lessons.LoopOrder;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import programs.flawed.LibraryColumns;
import programs.flawed.LongThrash;
import programs.layout.Garbage;

/** {@code vmpager profile} names the line with the flaw, and its cure works. */
class ProfileIT {
    private static final Path PROGRAMS = Path.of("src/test/java/programs/flawed");

    @TempDir
    Path folder;

    private Run profile(String program, String... flags) {
        String classPath = String.join(
                File.pathSeparator,
                Jvm.programs().toString(),
                Jvm.library("commons-math3").toString(),
                Jvm.JAR.toString());
        String[] command = Stream.of(
                        List.of("profile", "--json", "profile.json"),
                        List.of(flags),
                        List.of(
                                "--",
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "-Xms256m",
                                "-Xmx256m",
                                "-cp",
                                classPath,
                                program))
                .flatMap(List::stream)
                .toArray(String[]::new);
        Run cli = Jvm.in(folder).cli(command).assertSucceeded();
        return new Run(0, cli.out(), cli.err(), folder.resolve("profile.json"));
    }

    private static long flawIn(String name) {
        return 1
                + Running.read(PROGRAMS.resolve(name + ".java"))
                        .lines()
                        .takeWhile(line -> !line.endsWith("// flaw"))
                        .count();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "FlatColumns, column-walk",
        "BufferColumns, column-walk",
        "Transpose, transpose",
        "Sieve, sweeps",
        "IndexedList, list-indexing",
        "ListAsQueue, list-shifting",
        "BoxedTotals, boxes",
        "WideObjects, sparse",
        "RandomProbes, scattered",
        "ManyPasses, large-loop"
    })
    void flaw_isNamedFirstAndItsCureRemovesMostOfItsFaults(String name, String pattern) {
        checkFindingAndCure(name, pattern);
    }

    private Run checkFindingAndCure(String name, String pattern) {
        Run flawed = profile("programs.flawed." + name);
        JsonObject finding = flawed.rows("findings").findFirst().orElseThrow(() -> new AssertionError(flawed.err()));
        Run cured = Jvm.in(folder)
                .flags("-XX:+UseSerialGC", "-Xms256m", "-Xmx256m")
                .agent("layout=real,policy=lru,memory=" + finding.get("memory"))
                .run("programs.flawed." + name, "cured")
                .assertSucceeded();

        assertThat(finding.get("pattern").getAsString()).as(flawed.err()).isEqualTo(pattern);
        assertThat(finding.get("file").getAsString() + ":" + finding.get("line"))
                .isEqualTo(name + ".java:" + flawIn(name));
        assertThat(finding.getAsJsonArray("callers")
                        .get(0)
                        .getAsJsonObject()
                        .get("method")
                        .getAsString())
                .isEqualTo("main");
        assertThat(cured.out()).isEqualTo(flawed.out());
        assertThat(cured.total("faults") - cured.total("newMemoryFaults"))
                .isLessThan(finding.get("faults").getAsLong() / 4);
        assertThat(folder.resolve("vmpager-report.html")).exists();
        return flawed;
    }

    @Test
    void librarysAccesses_areChargedToTheUsersLine() {
        Run run = checkFindingAndCure("LibraryColumns", "column-walk");

        assertThat(run.err())
                .contains("Judged in", "inside Array2DRowRealMatrix.getEntry", "from LibraryColumns.main", "could do");
        assertThat(run.rows("allocations").map(row -> row.get("file").getAsString()))
                .contains("LibraryColumns.java")
                .doesNotContain("Array2DRowRealMatrix.java");
    }

    @Tag("slow")
    @Test
    void mine_overridesTheDetection() {
        Run run = profile(LibraryColumns.class.getName(), "--mine", "org.apache.*");

        assertThat(run.rows("findings").findFirst().orElseThrow().get("method").getAsString())
                .isEqualTo("getEntry");
    }

    @Tag("slow")
    @Test
    void garbageAlone_isNoFinding() {
        Run run = profile(Garbage.class.getName());

        assertThat(run.rows("findings")).isEmpty();
        assertThat(run.err().replaceAll("\\s+", " ")).contains("No line of yours");
    }

    @Test
    void sampledStacks_addUpToAboutTheFaults() {
        Run run = Jvm.in(folder)
                .classPath(Jvm.JAR)
                .agent("layout=real,frames=8,page=512,stacks=on")
                .run(LoopOrder.class)
                .assertSucceeded();

        assertThat(run.rows("sampledStacks")
                        .mapToLong(row -> row.get("faults").getAsLong())
                        .sum())
                .isBetween(run.total("faults") * 8 / 10, run.total("faults") * 12 / 10);
        assertThat(run.rows("stackFrames").map(row -> row.get("method").getAsString()))
                .contains("main", "byColumn");
    }

    @Tag("slow")
    @Test
    void longThrashing_raisesTheMemoryAndIsJudgedBeforeThat() {
        Run cli = Jvm.in(folder)
                .cli(
                        "profile",
                        "--json",
                        "profile.json",
                        "--",
                        "-cp",
                        Jvm.programs().toString(),
                        LongThrash.class.getName())
                .assertSucceeded();
        Run run = new Run(0, cli.out(), cli.err(), folder.resolve("profile.json"));
        JsonObject finding = run.rows("findings").findFirst().orElseThrow();

        assertThat(run.out()).isEqualToIgnoringNewLines("0.0");
        assertThat(run.warnings()).singleElement().asString().startsWith("Memory was raised to 8 MiB after");
        assertThat(run.total("faults")).as("of 16 million in a fixed memory").isBetween(12L << 20, 13L << 20);
        assertThat(run.err().replaceAll("\\s+", " ")).contains("before memory was raised");
        assertThat(finding.get("pattern").getAsString()).isEqualTo("column-walk");
        assertThat(finding.get("line").getAsLong()).isEqualTo(flawIn("LongThrash"));
        assertThat(finding.get("evidence").getAsString()).contains("double[] at LongThrash.java:");
        Run diff = Jvm.in(folder).cli("diff", "profile.json", "profile.json", "--fail-above", "5%");
        assertThat(diff.exitCode()).isEqualTo(2);
        assertThat(diff.err()).contains("memory was raised", "--grow off");
    }
}
