package dev.vmpager.internal.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.PageTable;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.store.FramePool;
import dev.vmpager.internal.store.SwapFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives the pager and real frames with random operations, against a plain array and {@link NaivePager}. */
class PagerPropertyTest {
    private static final int PAGE = 64;
    private static final int WORDS = PAGE / Long.BYTES;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"fifo", "lru", "clock", "clock:insert=0"})
    void randomOperations_matchAPlainArrayAndTheNaiveModel(String policy) throws IOException {
        for (int seed = 0; seed < 60; seed++) {
            try (SwapFile swap = new SwapFile(folder, PAGE, SwapFile.NO_LIMIT)) {
                new Trial(policy, seed, swap).run();
            }
        }
    }

    private static final class Trial {
        private final String name;
        private final Random random;
        private final SwapFile swap;
        private final FramePool pool;
        private final Pager pager;
        private final NaivePager model;
        /** The pages in use, scattered over the address space. A freed page's place is taken by a new one. */
        private final long[] pages;

        private final long[] plain;

        Trial(String policy, int seed, SwapFile swap) {
            this.swap = swap;
            name = policy + " with seed " + seed;
            random = new Random(seed);
            int frames = 1 + random.nextInt(12);
            pool = new FramePool(frames, PAGE, swap);
            pager = new Pager(PagerSetup.plain(frames, PolicySpec.parse(policy), pool));
            model = new NaivePager(policy, frames);
            // Half of the trials straddle the end of the page table's flat part.
            pages = random.longs(2 + random.nextInt(40), 0, seed % 2 == 0 ? Long.MAX_VALUE / PAGE : 1 << 19)
                    .toArray();
            plain = new long[pages.length * WORDS];
        }

        void run() {
            for (int step = 0; step < 4_000; step++) {
                int which = random.nextInt(1 + random.nextInt(pages.length));
                int choice = random.nextInt(100);
                if (choice < 50) {
                    read(which, random.nextInt(WORDS));
                } else if (choice < 85) {
                    write(which, random.nextInt(WORDS));
                } else if (choice < 89) {
                    pin(pages[which]);
                } else if (choice < 98) {
                    unpin(pages[which]);
                } else {
                    free(which);
                }
                assertThat(pager.counts()).as(name).isEqualTo(model.counts());
                assertThat(pager.lookup.frameOf(pages[which]) != PageTable.ABSENT)
                        .as(name)
                        .isEqualTo(model.isResident(pages[which]));
            }
            assertThat(swap.peakBytes()).as("slots are reused").isLessThanOrEqualTo((long) pages.length * PAGE);
            for (int which = 0; which < pages.length; which++) {
                free(which);
            }
            assertThat(swap.bytesInUse()).as(name).isZero();
        }

        private void read(int which, int word) {
            long at = pool.address(pager.reference(pages[which], Access.READ)) + (long) word * Long.BYTES;
            model.read(pages[which]);
            assertThat(RawMemory.get(null, at, Long.BYTES)).as(name).isEqualTo(plain[which * WORDS + word]);
        }

        private void write(int which, int word) {
            long at = pool.address(pager.reference(pages[which], Access.WRITE)) + (long) word * Long.BYTES;
            model.write(pages[which]);
            plain[which * WORDS + word] = random.nextLong();
            RawMemory.put(null, at, Long.BYTES, plain[which * WORDS + word]);
        }

        private void pin(long page) {
            if (model.canPin(page)) {
                Pinning.pin(pager, page);
                model.pin(page);
            } else {
                model.read(page);
                assertThatThrownBy(() -> Pinning.pin(pager, page)).as(name).hasMessageContaining("would be pinned");
            }
        }

        private void unpin(long page) {
            if (model.isPinned(page)) {
                Pinning.unpin(pager, page);
                model.unpin(page);
            }
        }

        private void free(int which) {
            pager.commands.free(pages[which], 1);
            model.dropPins(pages[which]);
            pages[which]++;
            Arrays.fill(plain, which * WORDS, (which + 1) * WORDS, 0);
        }
    }
}
