package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.advice.Pattern;
import dev.vmpager.internal.lesson.Catalogue;
import dev.vmpager.internal.lesson.Lesson;
import dev.vmpager.lessons.BeladysAnomaly;
import dev.vmpager.lessons.Containers;
import dev.vmpager.lessons.LargerThanHeap;
import dev.vmpager.lessons.LoopOrder;
import dev.vmpager.lessons.LoopPolicy;
import dev.vmpager.lessons.MatrixMultiply;
import dev.vmpager.lessons.PageSize;
import dev.vmpager.lessons.ParallelArrays;
import dev.vmpager.lessons.Sorting;
import dev.vmpager.lessons.WorkingSets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each lesson's claim, and the advice on it, from a real run. */
class LessonsIT {
    @TempDir
    Path folder;

    /** Runs a lesson, whose before must be advised first of this pattern at its marked line, and its after of none. */
    private LessonRuns run(Class<?> type, Pattern pattern) {
        LessonRuns runs = LessonRuns.of(folder, type);
        Lesson lesson = Catalogue.find(type.getSimpleName());
        long line = 1
                + lesson.source()
                        .lines()
                        .takeWhile(text -> !text.contains("// before"))
                        .count();
        String before = lesson.variants().get(0).label();
        String after = lesson.variants().get(lesson.variants().size() - 1).label();
        assertThat(runs.out())
                .containsPattern("Advice on \"" + before + "\"\\R  " + pattern.title() + " at \\S+\\("
                        + lesson.fileName() + ":" + line + "\\)")
                .doesNotContain("Advice on \"" + after + "\"");
        return runs;
    }

    @Test
    void loopOrder_takesTheTextbooksFaults() {
        LessonRuns lesson = run(LoopOrder.class, Pattern.COLUMN_WALK);

        assertThat(lesson.before().inMethod("byColumn", "faults")).isBetween(16_384L, 16_386L);
        assertThat(lesson.after().inMethod("byRow", "faults")).isBetween(128L, 130L);
        assertThat(lesson.out())
                .contains("Lesson 1: Loop order", "Questions")
                .containsPattern("faults +16,38\\d +13\\d");
    }

    @Tag("slow")
    @Test
    void matrixMultiply_faultsFallTwiceForTheSameProduct() {
        LessonRuns lesson = run(MatrixMultiply.class, Pattern.COLUMN_WALK);

        List<Long> faults = lesson.totals("faults");
        assertThat(faults.get(0)).isGreaterThan(262_144).isGreaterThan(50 * faults.get(1));
        assertThat(faults.get(1)).isGreaterThan(5 * faults.get(2));
        assertThat(lesson.ratio("references")).isBetween(0.99, 1.01);
        assertThat(lesson.out())
                .contains("Each run printed", Pattern.LARGE_LOOP.title() + " at MatrixMultiply.interchanged");
    }

    @Tag("slow")
    @Test
    void containers_faultOnceANumberAgainstOnceAPage() {
        LessonRuns lesson = run(Containers.class, Pattern.SCATTERED);

        long numbers = 8 * 32_768;
        assertThat(lesson.totals("faults").subList(0, 2))
                .allMatch(faults -> faults > numbers && faults < 1.5 * numbers);
        assertThat(lesson.after().total("faults")).isBetween(numbers / 256, numbers / 200);
        assertThat(lesson.out()).contains("Each run printed");
    }

    @Test
    void parallelArrays_keepTheMassesResident() {
        LessonRuns lesson = run(ParallelArrays.class, Pattern.SPARSE);

        assertThat(lesson.before().total("faults")).isGreaterThan(50 * 256);
        assertThat(lesson.after().total("faults")).isEqualTo(lesson.after().total("coldFaults"));
        assertThat(lesson.out()).contains("Each run printed", "13%");
    }

    @Tag("slow")
    @Test
    void sorting_mergesortFaultsFarLessForAsManyReferences() {
        LessonRuns lesson = run(Sorting.class, Pattern.SCATTERED);

        assertThat(lesson.ratio("faults")).isLessThan(0.1);
        assertThat(lesson.ratio("references")).isBetween(0.5, 2.0);
        assertThat(lesson.out()).contains("Each run printed");
    }

    @Test
    void loopPolicy_lruFaultsOnEveryPageAndMruOnFew() {
        LessonRuns lesson = run(LoopPolicy.class, Pattern.LARGE_LOOP);

        assertThat(lesson.before().total("swapIns")).isEqualTo(49 * 72);
        assertThat(lesson.after().total("swapIns")).isBetween(49L * 8, 49L * 9);
    }

    @Test
    void beladysAnomaly_moreFramesTakeMoreFaults() {
        assertThat(run(BeladysAnomaly.class, Pattern.ANOMALY).totals("faults")).containsExactly(10L, 9L, 8L);
    }

    @Tag("slow")
    @Test
    void pageSize_smallPagesCostFirstTouchesAndSaveTheRest() {
        LessonRuns lesson = run(PageSize.class, Pattern.SCATTERED);

        assertThat(lesson.ratio("coldFaults")).isGreaterThan(30);
        assertThat(lesson.ratio("faults")).isLessThan(0.1);
        assertThat(lesson.after().total("swapIns")).isLessThanOrEqualTo(200);
    }

    @Tag("slow")
    @Test
    void workingSets_phasesFaultOnlyAsTheyStart() {
        LessonRuns lesson = run(WorkingSets.class, Pattern.LARGE_LOOP);

        assertThat(lesson.before().total("faults")).isGreaterThanOrEqualTo(30 * 120);
        assertThat(lesson.after()
                        .rows("phases")
                        .map(phase -> phase.get("faults").getAsLong()))
                .hasSize(3)
                .allMatch(faults -> faults >= 40 && faults <= 42);
    }

    @Tag("slow")
    @Test
    void largerThanHeap_runsOnlyWithTheAgentAndSortingSavesTheSwapIns() {
        LessonRuns lesson = run(LargerThanHeap.class, Pattern.SCATTERED);

        assertThat(lesson.ratio("swapIns")).isLessThan(0.01);
        assertThat(lesson.out()).contains("Each run printed");
        assertThat(Jvm.in(folder).flags("-Xmx32m").run(LargerThanHeap.class).err())
                .contains("OutOfMemoryError");
    }

    @Test
    void everyLesson_importsOnlyTheJdkAndOurApi() {
        assertThat(Catalogue.all())
                .allSatisfy(lesson -> assertThat(lesson.exported().lines().filter(line -> line.startsWith("import ")))
                        .as("so that %s compiles when exported", lesson.name())
                        .allMatch(line -> line.matches("import (static )?(java\\.|dev\\.vmpager\\.(?!internal)).*")));
    }

    @Tag("slow")
    @Test
    void exportedSource_countsAsTheLessonDoesWithNothingOfTheCompiler() {
        Jvm.in(folder).cli("lesson", "WorkingSets", "--export").assertSucceeded();
        Jvm.in(folder)
                .cli("run --page 512 --frames 64 --json source.json -- WorkingSets.java".split(" "))
                .assertSucceeded();
        Run source = new Run(0, "", "", folder.resolve("source.json"));
        Run compiled = Jvm.in(folder).agent("page=512,frames=64").run(WorkingSets.class);

        assertThat(source.totals()).isEqualTo(compiled.totals());
        assertThat(source.rows("sites").map(row -> row.get("line")))
                .isEqualTo(compiled.rows("sites").map(row -> row.get("line")).toList());
    }
}
