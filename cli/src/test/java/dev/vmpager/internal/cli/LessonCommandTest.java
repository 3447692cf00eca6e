package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.lesson.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LessonCommandTest {
    @TempDir
    Path folder;

    @Test
    void everyLesson_isListedAndHasTextQuestionsAndRuns() {
        String list = Cli.run("lesson").out();

        assertThat(Catalogue.all()).hasSizeGreaterThanOrEqualTo(10).allSatisfy(lesson -> {
            assertThat(list).contains(lesson.number() + "  " + lesson.title());
            assertThat(lesson.paragraphs()).isNotEmpty();
            assertThat(lesson.questions()).isNotEmpty();
            assertThat(lesson.variants())
                    .extracting(variant -> variant.fileStem())
                    .doesNotHaveDuplicates();
            assertThat(lesson.variants())
                    .allMatch(variant -> variant.javaArguments().contains(lesson.fileName()));
        });
    }

    @Test
    void export_neverOverwritesEdits() throws IOException {
        assertThat(Cli.run("lesson 1 --export", folder).out()).contains("vmpager run --page 512");
        Path source = folder.resolve("LoopOrder.java");
        assertThat(source).content().contains("class LoopOrder").doesNotContain("package ");
        Files.writeString(source, "mine");

        Cli.run("lesson 1 --export", folder).assertFailed(2, "may hold your edits");
        assertThat(source).hasContent("mine");
    }

    @Test
    void unknownLesson_isRefused() {
        Cli.run("lesson 0").assertFailed(2, "there is no lesson");
        Cli.run("lesson LoopOrdr").assertFailed(2, "looporder");
    }
}
