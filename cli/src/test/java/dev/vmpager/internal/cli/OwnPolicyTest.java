package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnPolicyTest {
    private static final String SIMULATE = "simulate --json --frames 3,4 --refs 1,2,3,4,1,2,5,1,2,3,4,5 --policy";
    private static final String ROUND_ROBIN = "public int victim() { return next++ % frames.count(); }";

    @TempDir
    Path folder;

    private Path source(String members) throws IOException {
        return Files.writeString(folder.resolve("Mine.java"), """
                package course;
                import dev.vmpager.policy.*;
                class Mine implements ReplacementPolicy {
                    Frames frames; int next;
                    Mine(Frames frames) { this.frames = frames; }
                    %s
                }
                """.formatted(members));
    }

    @Test
    void sourceFile_isCompiledAndRun() throws IOException {
        assertThat(Cli.column(Cli.run(SIMULATE, source(ROUND_ROBIN)).rows("results"), "faults"))
                .isEqualTo("9 10");
    }

    @Test
    void className_isFoundOnThePolicyPath() throws IOException {
        ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-proc:none",
                        "-d",
                        folder.toString(),
                        source(ROUND_ROBIN).toString());

        assertThat(Cli.column(
                        Cli.run(SIMULATE, "course.Mine", "--policy-path", folder)
                                .rows("results"),
                        "faults"))
                .isEqualTo("9 10");
        Cli.run(SIMULATE, "course.Mine").assertFailed(2, "no such class on the class path");
        Cli.run(SIMULATE, "java.lang.String").assertFailed(2, "is not a concrete class that implements");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "public int victim() { return 3; } | 1 | course.Mine chose frame 3, which holds no page",
                "public int victim() { return 1 / next; } | 1 | course.Mine failed in victim(Mine.java:6): java.lang.ArithmeticException",
                "public int victim() { return victim(); } | 1 | course.Mine failed in victim(Mine.java:6): java.lang.StackOverflowError",
                "int[] a = new int[-1]; public int victim() { return 0; } | 1 | course.Mine failed in <init>(Mine.java:6)",
                "public int victim() { return nxt; } | 2 | line 6: cannot find symbol"
            })
    void mistake_isOneLineThatNamesIt(String members, int exitCode, String message) throws IOException {
        Cli.run(SIMULATE, source(members)).assertFailed(exitCode, message);
    }
}
