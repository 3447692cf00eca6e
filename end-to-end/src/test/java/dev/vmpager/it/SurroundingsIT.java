package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.NextThreadId;
import programs.edge.LanguageFeatures;
import programs.hazards.Directives;
import programs.hazards.NullPointers;
import programs.hazards.OwnByteBuddy;
import programs.scale.Exhausted;

/** The agent among modules, other agents and the newest JDK's features. */
class SurroundingsIT {
    @TempDir
    Path folder;

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"before", "after"})
    void jacoco_seesTheSameCoverage(String order) throws IOException {
        String jacoco =
                "-javaagent:" + Jvm.library("org.jacoco.agent") + "=sessionid=test,includes=programs.*,destfile=";
        Run plain = Jvm.in(folder).flags(jacoco + "plain.exec").run(LanguageFeatures.class);
        Jvm jvm = order.equals("before")
                ? Jvm.in(folder).flags(jacoco + "paged.exec").agent("offheap=8")
                : Jvm.in(folder).agent("offheap=8").flags(jacoco + "paged.exec");

        jvm.run(LanguageFeatures.class).assertSameAs(plain);

        int afterTimestamps = 5 + 1 + 2 + "test".length() + 16;
        byte[] expected = Files.readAllBytes(folder.resolve("plain.exec"));
        assertThat(Files.readAllBytes(folder.resolve("paged.exec")))
                .hasSameSizeAs(expected)
                .endsWith(Arrays.copyOfRange(expected, afterTimestamps, expected.length));
    }

    @Tag("slow")
    @Test
    void compilerDirectives_areAllTaken() {
        assertThat(Jvm.withBothCompilers(folder)
                        .agent("")
                        .run(Directives.class)
                        .assertSucceeded()
                        .out()
                        .lines())
                .isNotEmpty()
                .allMatch(line -> line.startsWith("taken "));
    }

    @Test
    void agent_givenTwice_countsOnce() {
        Run once = Jvm.in(folder).agent("").run(LanguageFeatures.class);

        Run twice = Jvm.in(folder)
                .agent("")
                .agentExactly("frames=3")
                .run(LanguageFeatures.class)
                .assertSameAs(once);

        assertThat(twice.totals()).isEqualTo(once.totals());
        assertThat(twice.warnings()).singleElement().asString().contains("given twice", "frames=3");
    }

    @Tag("slow")
    @Test
    void byteBuddy_redefinesRewrittenClasses() {
        String agent = "-javaagent:" + Jvm.library("byte-buddy-agent");

        Jvm.in(folder)
                .agent("")
                .flags(agent)
                .run(OwnByteBuddy.class)
                .assertSameAs(Jvm.in(folder).flags(agent).run(OwnByteBuddy.class));
    }

    @Test
    void classLoadedIntoAFullHeap_isNeverLeftUnrewritten() {
        Run run = Jvm.in(folder)
                .flags("-Xmx32m", "-XX:+UseSerialGC")
                .agent("")
                .run(Exhausted.class, "loading")
                .assertSucceeded();

        assertThat(run.out().strip()).isEqualTo("5000 5000");
    }

    @Test
    void namedModule_isCounted() throws IOException {
        Path module = folder.resolve("shop");
        Sources.compile(
                module,
                Sources.write(module, "module-info.java", "module shop {}"),
                Sources.write(module, "shop/Main.java", """
                    package shop;
                    public class Main {
                        public static void main(String[] args) {
                            int[] stock = new int[5000];
                            stock[4999] = 3;
                            System.out.println(java.util.Arrays.stream(stock).sum() + " " + Main.class.getModule());
                        }
                    }
                    """));
        String[] launch = {"-p", module.toString(), "-m", "shop/shop.Main"};

        Run run = Jvm.in(folder)
                .agent("")
                .java(launch)
                .assertSameAs(Jvm.in(folder).java(launch));

        assertThat(run.inMethod("main", "references")).isGreaterThan(5_000);
    }

    @Tag("slow")
    @Test
    void jdkWithOtherInternals_getsAWarningAndNoOffHeapArrays() throws IOException {
        Path patch = folder.resolve("patch");
        Path source = Sources.write(patch, "java/lang/NullPointerException.java", """
            package java.lang;
            public class NullPointerException extends RuntimeException {
                public NullPointerException() {}
                public NullPointerException(String message) { super(message); }
            }
            """);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "--patch-module", "java.base=" + patch, source.toString()))
                .isZero();

        Run run = Jvm.in(folder)
                .flags("--patch-module=java.base=" + patch)
                .agent("")
                .run(LanguageFeatures.class)
                .assertSameAs(Jvm.in(folder).run(LanguageFeatures.class));

        assertThat(run.warnings())
                .singleElement()
                .asString()
                .contains("internals are not as expected", "every array is mirrored");
        assertThat(run.rows("allocations"))
                .noneMatch(row -> row.get("kind").getAsString().equals("off-heap"));
    }

    @Tag("slow")
    @Test
    void nullMessages_withoutDebugInformation() throws IOException {
        Path sources = Path.of("src/test/java/programs/hazards");
        Sources.compile(folder, sources.resolve("NullPointers.java"), sources.resolve("Show.java"));
        for (String flag : List.of("", "-XX:-ShowCodeDetailsInExceptionMessages")) {
            Run plain = Jvm.in(folder).flags(flag).classPath(folder).run(NullPointers.class);

            Jvm.in(folder)
                    .flags(flag)
                    .classPath(folder)
                    .agent("")
                    .run(NullPointers.class)
                    .assertSameAs(plain);
        }
    }

    @Test
    void segmentsVectorsAndNewSyntax_onJdk25() throws IOException {
        Assumptions.assumeTrue(Jvm.version() >= 25, "needs JDK 25");
        String source = Sources.resource(folder, "NewFeatures.java").toString();
        String[] flags = {"--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"};

        Jvm.withBothCompilers(folder)
                .flags(flags)
                .agent("frames=8")
                .java(source)
                .assertSameAs(Jvm.in(folder).flags(flags).java(source));
    }

    @Test
    void recordingThread_takesNoIdOfTheProgramsThreads() {
        Run untraced = Jvm.in(folder).agent("").run(NextThreadId.class).assertSucceeded();

        assertThat(Jvm.in(folder).agent("trace=run.vmt").run(NextThreadId.class).out())
                .isEqualTo(untraced.out());
    }
}
