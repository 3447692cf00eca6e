package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.vmpager.lessons.Boxes;
import dev.vmpager.lessons.LoopOrder;
import dev.vmpager.lessons.MovingCollector;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import programs.layout.Constants;
import programs.layout.Garbage;
import programs.layout.HeapUse;
import programs.layout.Reaches;
import programs.layout.RealRequests;
import programs.layout.Spilling;
import programs.scale.Churn;
import programs.scale.HugeArrays;

/** What the real layout counts, and what it refuses. */
class RealLayoutIT {
    private static final int PAGES_IN_A_MEBIBYTE = 256;

    @TempDir
    Path folder;

    private Jvm jvm() {
        return Jvm.in(folder).withTheApi();
    }

    @Test
    void everyWayToReachMemory_refersToItsPages() {
        Map<String, Long> pages = jvm().flags("-XX:+UseSerialGC", "-Xms256m", "-Xmx256m")
                .agent("layout=real,offheap=off")
                .run(Reaches.class)
                .assertSucceeded()
                .figures();

        // The rest are the pages of the JDK's own objects, such as a digest's provider.
        assertThat(pages)
                .hasSize(31)
                .allSatisfy((name, count) ->
                        assertThat(count).as(name).isBetween(PAGES_IN_A_MEBIBYTE - 2L, PAGES_IN_A_MEBIBYTE + 48L));
    }

    @Test
    void garbage_underSerial_faultsOnNewMemoryAndReplays() {
        checkGarbage("-XX:+UseSerialGC");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseParallelGC", "-XX:+UseG1GC"})
    void garbage_underOtherCollectors_faultsOnNewMemoryAndReplays(String collector) {
        checkGarbage(collector);
    }

    private void checkGarbage(String collector) {
        Run run = jvm().flags(collector, "-Xms64m", "-Xmx64m", "-Xmn16m")
                .agent("layout=real,memory=1m,policy=lru,trace=run.vmt")
                .run(Garbage.class)
                .assertSucceeded();
        List<Long> printed = run.out().lines().map(Long::valueOf).toList();

        assertThat(printed.get(1))
                .as("faults on new memory, by the API")
                .isGreaterThan(15_000)
                .isCloseTo(run.total("newMemoryFaults"), withinPercentage(2));
        assertThat(run.total("faults") - run.total("newMemoryFaults")).isLessThan(run.total("faults") / 20);
        assertThat(run.rows("sites")
                        .mapToLong(row -> row.get("newMemoryFaults").getAsLong())
                        .sum())
                .isEqualTo(run.total("newMemoryFaults"));
        assertThat(run.json().get("thrashing").getAsDouble()).isZero();
        assertThat(printed.get(0)).as("the JVM's own count of collections").isGreaterThan(3);
        assertThat(run.total("garbageCollections"))
                .as("with the one that it asked for")
                .isBetween(printed.get(0) + 1, printed.get(0) + 3);
        assertThat(run.err())
                .contains("layout real", "on new memory", "vary from run to run", "allocated at Garbage.java");

        JsonObject replay = JsonParser.parseString(Jvm.in(folder)
                        .cli("simulate", "run.vmt", "--policy", "lru", "--json")
                        .assertSucceeded()
                        .out())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        for (String key : List.of("references", "writes", "faults", "newMemoryFaults", "coldFaults", "swapIns")) {
            assertThat(replay.get(key)).as(key).isEqualTo(run.totals().get(key));
        }
    }

    @Test
    void heap_keepsItsPlainSize() {
        long plain = heapUsed(Jvm.in(folder));

        assertThat(heapUsed(Jvm.in(folder).agent("layout=real"))).isCloseTo(plain, withinPercentage(5));
    }

    private long heapUsed(Jvm jvm) {
        return Long.parseLong(jvm.flags("-XX:+UseSerialGC", "-XX:MarkSweepAlwaysCompactCount=1")
                .run(HeapUse.class, "200000")
                .assertSucceeded()
                .out()
                .strip());
    }

    @Tag("slow")
    @Test
    void arraysLargerThanTheHeap_readBackRight() {
        Run run = Jvm.in(folder)
                .flags("-Xmx64m")
                .agent("layout=real,swap=" + folder)
                .run(HugeArrays.class, "jdk");

        assertThat(run.assertSucceeded().out().strip()).isEqualTo("wrong 0");
    }

    @Tag("slow")
    @Test
    void deadArrays_giveTheirSwapBack() {
        Run run = Jvm.in(folder)
                .flags("-Xmx64m")
                .agent("layout=real,memory=1m,swap-limit=400m")
                .run(Churn.class, "arrays", "2048");

        assertThat(run.assertSucceeded().out().strip()).isEqualTo("right");
    }

    @Test
    void requests_workOrSayWhyNot() {
        Run run = jvm().agent("layout=real,frames=64").run(RealRequests.class).assertSucceeded();

        assertThat(run.out().lines())
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("locked {0, 1} true"),
                        line -> assertThat(line).isEqualTo("needed true"),
                        line -> assertThat(line).contains("only an off-heap array can be locked", "collector moves"),
                        line -> assertThat(line).contains("shares pages with its neighbours"),
                        line -> assertThat(line).isEqualTo("write to a read-only array"),
                        line -> assertThat(line).isEqualTo("fill 8"),
                        line -> assertThat(line).isEqualTo("fill 8"));
        assertThat(run.rows("allocations")
                        .filter(row -> row.has("name"))
                        .map(row -> row.get("name").getAsString()))
                .containsExactlyInAnyOrder("own", "pointers");
        assertThat(run.warnings()).singleElement().asString().contains("\"tiny\" kept no name", "layout=real");
    }

    @ParameterizedTest
    @CsvSource({
        "-XX:+UseZGC, layout=real, ZGC moves objects",
        "'', 'layout=real,compress=1m', only zeros to compress",
        "'', 'layout=real,policy=opt:trace=x.vmt', simulate --policy opt",
        "'', 'layout=real,swap-slots=allocation', reserve swap",
        "'', 'layout=real,grow=on,policy=lru', only with the default policy",
        "'', 'layout=real,collections=off', all that the JDK does",
        "'', mine=com.acme.*, add layout=real",
        "'', layout=true, expected model or real"
    })
    void whatCannotWork_isRefusedBeforeMain(String flag, String options, String reason) {
        Run run = Jvm.in(folder).flags(flag).agent(options).run(LoopOrder.class);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines()).singleElement().asString().contains(reason);
    }

    @Tag("slow")
    @Test
    void boxesLesson_faultsFiveTimesThePagesOnEveryPass() {
        LessonRuns lesson = LessonRuns.of(folder, Boxes.class);

        assertThat(lesson.before().inMethod("boxes", "faults"))
                .isCloseTo(21L * 150_000 * 20 / 4096, withinPercentage(5));
        assertThat(lesson.after().total("swapIns")).isZero();
    }

    @Tag("slow")
    @Test
    void movingCollectorLesson_copyingPutsTheListInOrderAndSlidingDoesNot() {
        LessonRuns lesson = LessonRuns.of(folder, MovingCollector.class);

        assertThat(lesson.variants())
                .extracting(run -> run.inMethod("walk", "faults"))
                .satisfiesExactly(
                        asBuilt -> assertThat(asBuilt).isGreaterThan(300_000),
                        slid -> assertThat(slid).isGreaterThan(300_000),
                        copied -> assertThat(copied).isLessThan(3_000));
        assertThat(lesson.totals("swapIns").get(1))
                .as("the collector wrote those pages")
                .isGreaterThan(300_000);
        assertThat(lesson.after().rows("allocations")).anySatisfy(row -> {
            assertThat(row.get("type").getAsString()).endsWith("Node");
            assertThat(row.get("kind").getAsString()).isEqualTo("heap");
            assertThat(row.get("bytes").getAsLong()).isGreaterThanOrEqualTo(49_999L * 16);
        });
    }

    @Test
    void spill_keepsArraysOnTheHeapUnderTheirLineWhileTheyFit() {
        // Garbage counts as in use, so the young generation is too small to crowd the heap.
        Run run = jvm().flags("-Xmx64m", "-Xmn8m")
                .agent("layout=real,spill=on")
                .run(Spilling.class)
                .assertSucceeded();
        JsonObject rows = arraysOf(run, "matrix");

        assertThat(run.out()).isEqualToIgnoringNewLines("3");
        assertThat(rows.get("kind").getAsString()).isEqualTo("heap");
        assertThat(rows.get("count").getAsLong()).isEqualTo(2000);
        assertThat(rows.get("references").getAsLong())
                .as("two pages or more to zero each row, and three increments")
                .isGreaterThanOrEqualTo(2000 * (2 + 3 * 2));
        assertThat(arraysOf(run, "huge").get("kind").getAsString()).isEqualTo("off-heap");
    }

    private static JsonObject arraysOf(Run run, String method) {
        return run.rows("allocations")
                .filter(row -> row.get("method").getAsString().equals(method)
                        && row.get("type").getAsString().equals("long[]"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void constants_areNotRead() {
        Run run = jvm().agent("layout=real").run(Constants.class).assertSucceeded();

        assertThat(run.inMethod("fixed", "references")).isZero();
        assertThat(run.inMethod("changing", "references")).isEqualTo(100);
    }
}
