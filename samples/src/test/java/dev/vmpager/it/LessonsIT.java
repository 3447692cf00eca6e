package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.lessons.LoopOrder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each lesson's claim, from a real run. */
class LessonsIT {
    @TempDir
    Path folder;

    @Test
    void loopOrder_takesTheTextbooksFaults() {
        LessonRuns lesson = LessonRuns.of(folder, LoopOrder.class);

        assertThat(lesson.before().inMethod("byColumn", "faults")).isBetween(16_384L, 16_386L);
        assertThat(lesson.after().inMethod("byRow", "faults")).isBetween(128L, 130L);
        assertThat(lesson.out())
                .contains("Lesson 1: Loop order", "Questions")
                .containsPattern("faults +16,38\\d +13\\d");
    }
}
