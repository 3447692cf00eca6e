package dev.vmpager.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vmpager.internal.policies.NextUse;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.policy.ReplacementPolicy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceStringTest {
    private static ReferenceString stringOf(long[] pages, long heapBytes) {
        ReferenceString string = new ReferenceString(1, heapBytes);
        Arrays.stream(pages).forEach(page -> string.reference(page, 1, ReferenceKind.READ));
        string.finish();
        return string;
    }

    private static List<Long> pagesOf(ReferenceString string) {
        List<Long> pages = new ArrayList<>();
        for (Pass pass = string.pass(); pass.next(); ) {
            pages.add(string.page(pass.id()));
        }
        return pages;
    }

    @ParameterizedTest
    @CsvSource({"0, 50000", "100000, 50000", "0, 32768", "9999999, 32768"})
    void string_onTheHeapOrOnDisk_givesBackItsPagesAndTheirNextUses(long heapBytes, int length) throws IOException {
        long[] pages = TraceShapes.make("zipf", length, 2);
        long[] expected = new long[length];
        Map<Long, Long> later = new HashMap<>();
        for (int i = length - 1; i >= 0; i--) {
            expected[i] = Objects.requireNonNullElse(later.put(pages[i], (long) i), NextUse.NEVER);
        }

        try (ReferenceString string = stringOf(pages, heapBytes);
                NextUses withFarUses = new NextUses(string, heapBytes, 1000)) {
            assertThat(pagesOf(string)).isEqualTo(Arrays.stream(pages).boxed().toList());
            assertThat(Arrays.stream(pages).map(string.future()::after).toArray())
                    .isEqualTo(expected);
            assertThat(Arrays.stream(pages).map(withFarUses.pass()::after).toArray())
                    .isEqualTo(expected);
        }
    }

    @Test
    void reference_thatSpansPages_touchesEach() {
        ReferenceString string = new ReferenceString(64, Long.MAX_VALUE);
        string.reference(60, 4, ReferenceKind.READ);
        string.reference(60, 5, ReferenceKind.READ);
        string.reference(256, 192, ReferenceKind.WRITE);
        string.reference(-1, 1, ReferenceKind.READ);
        string.finish();

        assertThat(pagesOf(string)).containsExactly(0L, 0L, 1L, 4L, 5L, 6L, -1L >>> 6);
    }

    @Test
    void replay_ofScatteredPageNumbers_countsAsOfDenseOnes() {
        long[] pages = TraceShapes.make("zipf", 100_000, 3);
        long[] hashes =
                Arrays.stream(pages).map(page -> page * 0x9E3779B97F4A7C15L).toArray();
        PolicySpec arc = PolicySpec.parse("arc");

        assertThat(new Replay(stringOf(hashes, Long.MAX_VALUE), arc, 500).run(0))
                .isEqualTo(new Replay(stringOf(pages, Long.MAX_VALUE), arc, 500).run(0));
    }

    @Test
    void replay_tellsThePolicyOfTheLastHits() {
        ReferenceString string = new ReferenceString(1, Long.MAX_VALUE);
        string.reference(7, 1, ReferenceKind.WRITE);
        string.reference(7, 1, ReferenceKind.READ);
        string.finish();
        PolicySpec cleansOnHit = PolicySpec.of("eager", frames -> new ReplacementPolicy() {
            @Override
            public int victim() {
                return 0;
            }

            @Override
            public void onHit(int frame) {
                frames.clean(frame);
            }
        });

        assertThat(new Replay(string, cleansOnHit, 1).run(0).writeBacks()).isEqualTo(1);
    }

    @Test
    void pages_pastTheLimit_areRefused() {
        PageIds ids = new PageIds(3);

        assertThat(LongStream.of(9, 8, 9, -7).mapToInt(ids::idOf)).containsExactly(0, 1, 0, 2);
        assertThatThrownBy(() -> ids.idOf(6)).hasMessageContaining("more than 3 distinct pages");
    }
}
