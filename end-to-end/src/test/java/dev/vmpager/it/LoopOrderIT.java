package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.vmpager.lessons.LoopOrder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The textbook's example, which also shows that counts do not depend on the JVM. */
class LoopOrderIT {
    private static final String TEXTBOOK = "page=512,frames=64";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"clock", "lru", "fifo"})
    void rows_takeTheTextbooksFaults(String policy) {
        Run run = Jvm.in(folder)
                .agent(TEXTBOOK + ",policy=" + policy)
                .run(LoopOrder.class)
                .assertSucceeded();

        List<JsonObject> rows = run.rows("allocations")
                .filter(row -> row.get("type").getAsString().equals("int[]"))
                .toList();
        assertThat(rows).extracting(row -> row.get("faults").getAsLong()).containsExactly(16_384L, 128L);
        assertThat(rows)
                .allMatch(row -> row.get("kind").getAsString().equals("off-heap")
                        && row.get("bytes").getAsLong() == 65_536);
        assertThat(run.err())
                .containsPattern("16,384 .* LoopOrder.byColumn\\(LoopOrder.java:\\d+\\)")
                .contains("not disk latency");
        assertThat(run.err().lines()).hasSizeLessThanOrEqualTo(25);
    }

    @Tag("slow")
    @Test
    void results_areTheSameUnderAnyCollectorAndHeap() {
        JsonObject first = null;
        for (String flags : List.of(
                "-XX:+UseG1GC -Xmx2g", "-XX:+UseG1GC -Xmx24m", "-XX:+UseSerialGC -Xmx2g", "-XX:+UseSerialGC -Xmx24m")) {
            JsonObject result = Jvm.in(folder)
                    .flags(flags.split(" "))
                    .agent(TEXTBOOK)
                    .run(LoopOrder.class)
                    .assertSucceeded()
                    .json();
            result.remove("measured");
            first = first == null ? result : first;
            assertThat(result).as(flags).isEqualTo(first);
        }
    }
}
