package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.layout.Footprints;

/** Under the real layout, a pass over a data structure touches the pages that Linux says it does. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "only Linux tells which pages a loop has touched")
class FootprintsIT {
    private static final int TOLERANCE_PERCENT = 15;
    private static final long INT_ARRAY_PAGES = 10_000_000 / 4096;

    @TempDir
    Path folder;

    @Test
    void aFewStructures_touchWhatLinuxSays() {
        compare("-XX:+UseSerialGC", "int-array", "boxed-list", "direct-buffer");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-XX:+UseG1GC",
                "-XX:+UseSerialGC -XX:-UseCompressedOops",
                "-XX:+UseParallelGC -XX:+UseCompactObjectHeaders"
            })
    void everyStructure_touchesWhatLinuxSays(String flags) {
        assumeTrue(Jvm.version() >= 25 || !flags.contains("Compact"), "needs compact headers");
        compare(flags);
    }

    private void compare(String flags, String... names) {
        assumeTrue(Files.isWritable(Path.of("/proc/self/clear_refs")), "the kernel keeps no referenced bits");
        Path hugePages = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");
        assumeTrue(
                !Files.exists(hugePages) || !Running.read(hugePages).contains("[always]"),
                "the kernel counts in huge pages");
        // With -Xbatch, no compiler thread is still touching pages while they are counted.
        Map<String, Long> linux = jvm(flags)
                .flags("-Xbatch")
                .run(Footprints.class, names)
                .assertSucceeded()
                .figures();
        assertThat(linux.get("int-array"))
                .as("the kernel's answer for a known size")
                .isCloseTo(INT_ARRAY_PAGES, withinPercentage(TOLERANCE_PERCENT));

        Map<String, Long> seen = jvm(flags)
                .agent("layout=real,memory=256m")
                .run(Footprints.class, names)
                .assertSucceeded()
                .figures();

        assertThat(seen.keySet()).isEqualTo(linux.keySet());
        assertThat(seen)
                .allSatisfy((name, pages) ->
                        assertThat(pages).as(name).isCloseTo(linux.get(name), withinPercentage(TOLERANCE_PERCENT)));
    }

    private Jvm jvm(String flags) {
        return Jvm.in(folder).withTheApi().flags(flags.split(" ")).flags("-Xms512m", "-Xmx512m");
    }
}
