package dev.vmpager.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.Counters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressedTierTest {
    @TempDir
    Path folder;

    @Test
    void store_spillsTheOldestPageToItsSlotWhenFull() throws IOException {
        try (SwapFile swap = new SwapFile(folder, 64, SwapFile.NO_LIMIT)) {
            Counters counters = new Counters();
            CompressedTier tier = new CompressedTier(64, 64, swap, counters);
            long page = RawMemory.allocatePages(64);

            // A page of one repeated byte takes a header of 8, a literal of 2 and a match of 3: 16 bytes, aligned.
            for (int i = 0; i < 5; i++) {
                for (int at = 0; at < 64; at++) {
                    RawMemory.put(null, page + at, 1, 'a' + i);
                }
                assertThat(tier.store(page, swap.allocate())).isTrue();
            }

            assertThat(counters.get(Counter.COMPRESSED_BYTES)).isEqualTo(5 * 16);
            assertThat(tier.holds(0)).isFalse();
            assertThat(RawMemory.get(null, swap.address(0) + 63, 1)).isEqualTo('a');
            tier.load(1, page);
            assertThat(RawMemory.get(null, page + 63, 1)).isEqualTo('b');
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 4096, 1 << 18})
    void compress_isUndoneByExpand(int bytes) {
        Random random = new Random(bytes);
        long page = RawMemory.allocatePages(bytes);
        long code = RawMemory.allocatePages(2L * bytes);
        long back = RawMemory.allocatePages(bytes);
        for (int trial = 0; trial < 30; trial++) {
            int distance = 1 + random.nextInt(1 + random.nextInt(bytes / 2));
            int noise = 1 << random.nextInt(10);
            for (int at = 0; at < bytes; at++) {
                boolean fresh = at < distance || random.nextInt(noise) == 0;
                RawMemory.put(
                        null, page + at, 1, fresh ? random.nextInt() : RawMemory.get(null, page + at - distance, 1));
            }

            assertThat(new Lz().compress(page, bytes, code, 2 * bytes)).isPositive();
            Lz.expand(code, back, bytes);

            assertThat(RawMemory.equal(page, back, bytes)).as("trial %d", trial).isTrue();
        }
    }
}
