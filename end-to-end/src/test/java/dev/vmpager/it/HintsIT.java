package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import programs.layout.Misleads;

/** A run whose counts would mislead says so in one line, and names the option. */
class HintsIT {
    @TempDir
    Path folder;

    private String summary(String options, String work) {
        return Jvm.in(folder)
                .agent(options)
                .run(Misleads.class, work)
                .assertSucceeded()
                .err();
    }

    @ParameterizedTest
    @CsvSource({"boxes, boxed numbers", "image, images"})
    void whatTheModelLeavesOut_isNamed(String work, String words) {
        assertThat(summary("", work).lines().filter(line -> line.contains("layout=real")))
                .singleElement()
                .asString()
                .contains(words);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"buffer, buffers", "decimals, big numbers", "objects, small objects"})
    void otherKinds_areNamedToo(String work, String words) {
        whatTheModelLeavesOut_isNamed(work, words);
    }

    @Test
    void libraryThatIncludeHides_isPointedOut() {
        assertThat(summary("include=*.Misleads", "library")).contains("classes that include= leaves out");
    }

    @Test
    void plainArrays_getOnlyTheMemoryThatWouldShowSomething() {
        String roomy = summary("", "array");
        String memory = roomy.replaceFirst("(?s).*Nothing was evicted.*(memory=\\w+) would.*", "$1");
        Run tight = Jvm.in(folder).agent(memory).run(Misleads.class, "array").assertSucceeded();

        assertThat(roomy).doesNotContain("layout=real", "include=");
        assertThat(tight.total("evictions")).isPositive();
        assertThat(tight.err()).doesNotContain("Nothing was evicted");
    }
}
