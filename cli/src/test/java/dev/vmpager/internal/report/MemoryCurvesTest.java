package dev.vmpager.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.analysis.LruCurve;
import dev.vmpager.internal.replay.ReferenceString;
import dev.vmpager.internal.trace.ReferenceKind;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class MemoryCurvesTest {
    @Test
    void knee_ofALoopOverPairsOfPages_isTheCliffAheadOfTheRun() throws IOException {
        try (ReferenceString string = new ReferenceString(1, Long.MAX_VALUE)) {
            // Five sweeps of 40 pairs, going 500 times between the pages of each: cliffs at 2 frames and at 80.
            for (int i = 0; i < 5 * 40 * 1000; i++) {
                string.reference(i / 1000 % 40 * 2 + i % 2, 1, ReferenceKind.READ);
            }
            string.finish();
            LruCurve lru = LruCurve.of(string);

            assertThat(MemoryCurves.knee(lru, 1)).isEqualTo(2);
            assertThat(MemoryCurves.knee(lru, 64)).isEqualTo(80);
        }
    }
}
