package dev.vmpager.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.PolicySpec;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReductionTest {
    private static final long HEAP_BYTES = 1 << 24;

    @Test
    void lruAndOpt_countTheSameFromTheStretchsSizeUp() throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int pages = 2 + random.nextInt(10);
            try (ReferenceString whole = driftingLocality(random);
                    ReferenceString reduced = Reduction.of(whole, pages, HEAP_BYTES)) {
                assertThat(reduced.length()).isLessThan(whole.length());
                for (int frames : new int[] {pages, pages + 1, 2 * pages, 40}) {
                    PagerCounts lru = counts(whole, "lru", frames);

                    assertThat(counts(reduced, "lru", frames))
                            .as("seed %d, %d frames", seed, frames)
                            .returns(lru.faults(), PagerCounts::faults)
                            .returns(lru.faultsOnOldMemory(), PagerCounts::faultsOnOldMemory)
                            .returns(lru.writeBacks(), PagerCounts::writeBacks);
                    assertThat(counts(reduced, "opt", frames).faults())
                            .as("seed %d, %d frames", seed, frames)
                            .isEqualTo(counts(whole, "opt", frames).faults());
                }
            }
        }
    }

    private static PagerCounts counts(ReferenceString string, String policy, int frames) {
        return new Replay(string, PolicySpec.parse(policy), frames).run(0);
    }

    private static ReferenceString driftingLocality(Random random) {
        ReferenceString string = new ReferenceString(1, HEAP_BYTES);
        for (int i = 0, centre = 0; i < 3000; i++) {
            centre = random.nextInt(20) == 0 ? random.nextInt(50) : centre;
            string.reference(centre + random.nextInt(3), 1, random.nextInt(4));
            if (random.nextInt(1000) == 0) {
                string.evictAll();
            }
        }
        string.finish();
        return string;
    }
}
