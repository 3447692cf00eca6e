package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import programs.hazards.LeasingThreads;
import programs.hazards.LinkingLoops;

/** Loops that run on a lease compute and count just what they do without one. */
class FastLoopsIT {
    @TempDir
    Path folder;

    private void compare(long seed, Jvm fast, String options) throws IOException {
        Sources.compile(folder, Sources.write(folder, "Loops.java", LoopPrograms.source(seed, 60)));
        Run off = Jvm.in(folder)
                .classPath(folder)
                .agent(options + ",fast-loops=off")
                .run("Loops");
        Run on = fast.classPath(folder)
                .agent(options)
                .run("Loops")
                .assertSameAs(Jvm.in(folder).classPath(folder).run("Loops"));

        for (String key : List.of("totals", "sites", "allocations")) {
            assertThat(on.json().get(key)).as(key).isEqualTo(off.json().get(key));
        }
        assertThat(on.total("evictions")).isGreaterThan(100);
    }

    @Test
    void generatedLoops_underTheDefaultPolicy() throws IOException {
        compare(1, Jvm.in(folder), "page=512,frames=64");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2; policy=lru,page=256,frames=90",
                "3; policy=aging:tick=300,page=1k,frames=40",
                "4; policy=arc,tlb=8,read-ahead=2,page=512,frames=70"
            })
    void generatedLoops_whenThePolicyHearsOfHitsOrTicks(long seed, String options) throws IOException {
        compare(seed, Jvm.withBothCompilers(folder), options);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"clock", "lru"})
    void threads_loseNoValueAndNoCountAndKeepNobodyOut(String policy) {
        Run run = Jvm.withBothCompilers(folder)
                .agent("frames=48,policy=" + policy)
                .run(LeasingThreads.class)
                .assertSameAs(PlainRuns.of(folder, LeasingThreads.class));

        assertThat(run.inMethod("add", "references")).isEqualTo(3 * 300 * 4_000 * 2);
        assertThat(run.rows("sites")
                        .mapToLong(row -> row.get("references").getAsLong())
                        .sum())
                .isEqualTo(run.total("references"));
        assertThat(run.total("writeBacks")).isGreaterThan(1_000);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"clock", "lru"})
    void linkingInMidLoop_mayRunALoaderOrWaitForAnInitializer(String policy) {
        Run run = Jvm.in(folder)
                .agent("frames=16,policy=" + policy)
                .run(LinkingLoops.class)
                .assertSameAs(PlainRuns.of(folder, LinkingLoops.class));

        assertThat(run.inMethod("callMath", "references")).isEqualTo(20 * 100 * 2);
    }
}
