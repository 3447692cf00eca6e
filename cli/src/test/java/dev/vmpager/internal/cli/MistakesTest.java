package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a newcomer types by mistake is explained, and harms no file. */
class MistakesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rnu | unknown command \"rnu\"; did you mean run? See vmpager --help.",
                "Mine.java | to run a program: vmpager run --",
                "-jar app.jar | to run a program: vmpager run --",
                "run -jar app.jar | java's own arguments go after --",
                "run -frames 8 Mine.java | did you mean --frames?",
                "run -- java -jar app.jar | leave out the word java",
                "run -- Missing.java | Missing.java: no such file",
                "run frames=8 -- Mine.java | run takes --frames 8",
                "simulate --refs 7 0 1 2 | references go in quotes",
                "convert run.vmt out.txt | unexpected argument \"out.txt\". See vmpager convert --help."
            })
    void badUsage_saysWhatToType(String command, String message) {
        Cli.run(command).assertFailed(2, message);
    }

    @Test
    void run_jarWithoutItsFlag_isRefused() throws IOException {
        Cli.run("run", Files.createFile(folder.resolve("app.jar"))).assertFailed(2, "a jar needs -jar");
    }

    @ParameterizedTest
    @CsvSource({"--json", "--trace", "--html"})
    void run_outputWithoutAName_keepsTheProgram(String flag) throws IOException {
        Path source = Files.writeString(folder.resolve("Mine.java"), "class Mine {}");

        Cli.run("run", flag, source, "an-argument").assertFailed(2, "would overwrite a program");
        assertThat(source).hasContent("class Mine {}");
    }

    @Test
    void run_flagAfterTheProgram_warnsUnlessDashesSetItApart() {
        // --sources without --html ends the command before it starts a JVM.
        assertThat(Cli.run("run --sources src Mine --frames 8").err()).contains("--frames goes to the program");
        assertThat(Cli.run("run --sources src -- Mine --frames 8").err()).doesNotContain("warning");
    }

    @Test
    void convert_ontoItsInput_keepsTheTrace() throws IOException {
        Path trace = Files.writeString(folder.resolve("trace.txt"), "a bw a");

        Cli.run("convert", trace, "-o", trace).assertFailed(2, "also uses it");
        assertThat(trace).hasContent("a bw a");
    }

    @Test
    void simulate_resultsForATrace_asksForTheTrace() throws IOException {
        Path results = Files.writeString(folder.resolve("run.json"), "{\n \"schema\": 1,\n \"config\": {}\n}\n");

        Cli.run("simulate", results).assertFailed(2, "it holds results, not references");
    }

    @Test
    void completion_fallsBackOnFileNames() {
        assertThat(Cli.run("completion").out()).contains("-o default vmpager").doesNotContain("+o default");
    }
}
