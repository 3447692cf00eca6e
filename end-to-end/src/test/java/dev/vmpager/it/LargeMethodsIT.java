package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Methods that are too close to the JVM's limit to be rewritten. */
class LargeMethodsIT {
    @TempDir
    Path folder;

    private static String repeat(int times, String format) {
        return IntStream.range(200, 200 + times)
                .mapToObj(i -> format.replace("#", "" + i))
                .collect(Collectors.joining());
    }

    private Jvm compile(String members, String main) throws IOException {
        String source = "public class Large { " + members
                + " public static void main(String[] args) { int[] a = new int[9000]; a[300] = 4; " + main + " } }";
        Sources.compile(folder, Sources.write(folder, "Large.java", source));
        return jvm();
    }

    private Jvm jvm() {
        return Jvm.in(folder).classPath(folder);
    }

    @Test
    void tableInitialisers_justWork() throws IOException {
        Run plain = compile(
                        "static class Listed { static final int[] T = {" + repeat(8_100, "#,") + "}; }"
                                + "static class Assigned { static final int[] T = new int[9000]; static { "
                                + repeat(6_540, "T[#] = #;") + " } }",
                        "System.out.println(Listed.T[8000] + Assigned.T[5000] + a[300]);")
                .run("Large");

        Run run = jvm().agent("").run("Large").assertSameAs(plain);

        assertThat(run.warnings())
                .containsExactly(
                        "Large$Listed.<clinit> is too large to rewrite, so its accesses are not counted.",
                        "Large$Assigned.<clinit> is too large to rewrite, so its accesses are not counted.");
    }

    @Test
    void method_thatFitsOnlyWithoutItsFields_stillUsesTheStore() throws IOException {
        Run plain = compile(
                        "static int step = 2; static void add(int[] a) { " + repeat(3_000, "a[#] = step + step;")
                                + " }",
                        "add(a); System.out.println(a[3000]);")
                .run("Large");

        Run run = jvm().agent("").run("Large").assertSameAs(plain);

        assertThat(run.inMethod("add", "references")).isEqualTo(3_000);
        assertThat(run.warnings()).singleElement().asString().startsWith("Large.add is too large");
    }

    @Test
    void method_thatWouldLeakATwin_stopsTheProgram() throws IOException {
        Run plain = compile(
                        "static int[] set(int[] a) { " + repeat(8_100, "a[#] = #;") + " return a; }",
                        "System.out.println(set(a) == a);")
                .run("Large");

        Run stopped = jvm().agent("").run("Large");

        assertThat(stopped.exitCode()).isEqualTo(1);
        assertThat(stopped.out()).isEmpty();
        assertThat(stopped.err().lines()).singleElement().asString().contains("Large.set", "offheap=off");
        jvm().agent("offheap=off").run("Large").assertSameAs(plain);
    }

    @Test
    void method_withNoRoomEvenForChecks_keepsEveryArrayOnTheHeap() throws IOException {
        Run plain = compile(
                        "static int[] t; static void set() { " + repeat(6_540, "t[#] = #;") + " }",
                        "t = a; set(); System.out.println(a[5000]);")
                .run("Large");

        Run run = jvm().agent("").run("Large").assertSameAs(plain);

        assertThat(run.warnings())
                .anyMatch(warning -> warning.contains("Large.set") && warning.contains("every array is mirrored"));
    }
}
