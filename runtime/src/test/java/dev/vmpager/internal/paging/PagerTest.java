package dev.vmpager.internal.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PagerTest {
    private static Pager run(String policy, int frames, String references) {
        Pager pager = new Pager(frames, PolicySpec.parse(policy));
        for (String reference : references.split(" ", -1)) {
            pager.reference(reference.charAt(0), reference.endsWith("w") ? Access.WRITE : Access.READ);
        }
        return pager;
    }

    @Test
    void fault_writesBackOnlyDirtyPages() {
        PagerCounts counts = run("fifo", 1, "aw b a b aw b").counts();

        assertThat(counts).isEqualTo(new PagerCounts(4, 2, 4, 2, 2, 5, 2, 1));
    }

    @Test
    void pin_isCounted() {
        Pager pager = run("lru", 2, "a");
        pager.pins().pin('a');
        pager.pins().pin('a');
        pager.pins().unpin('a');
        pager.reference('b', Access.READ);
        pager.reference('c', Access.READ);
        assertThat(pager.frameOf('a')).isNotEqualTo(Pager.ABSENT);

        pager.pins().unpin('a');
        pager.reference('d', Access.READ);
        pager.reference('e', Access.READ);
        assertThat(pager.frameOf('a')).isEqualTo(Pager.ABSENT);
        assertThatThrownBy(() -> pager.pins().unpin('a')).hasMessageContaining("is not pinned");
    }

    @Test
    void pin_ofTheLastFrame_isRefused() {
        Pager pager = run("clock", 2, "a");
        pager.pins().pin('a');

        assertThatThrownBy(() -> pager.pins().pin('b'))
                .hasMessageContaining("every one of the 2 frames would be pinned");
    }

    @Test
    void fault_whenThePolicyPicksAPinnedPage_namesThePolicy() {
        class AlwaysFirst implements ReplacementPolicy {
            @Override
            public int victim() {
                return 0;
            }
        }
        Pager pager = new Pager(2, frames -> new AlwaysFirst());
        pager.pins().pin(1);
        pager.reference(2, Access.READ);

        assertThatThrownBy(() -> pager.reference(3, Access.READ)).hasMessageContainingAll("AlwaysFirst", "pinned");
    }

    @Test
    void policy_hearsOfHitsAndTicksInOrder() {
        List<String> heard = new ArrayList<>();
        Pager pager = new Pager(2, frames -> new ReplacementPolicy() {
            @Override
            public int victim() {
                return 0;
            }

            @Override
            public void onHit(int frame) {
                heard.add("hit " + frames.page(frame) + " at " + frames.now());
            }

            @Override
            public long tickInterval() {
                return 2;
            }

            @Override
            public void onTick() {
                heard.add("tick at " + frames.now());
            }
        });
        for (long page : new long[] {7, 8, 7, 8, 8, 9}) {
            pager.reference(page, Access.READ);
        }

        assertThat(heard).containsExactly("tick at 2", "hit 7 at 2", "hit 8 at 3", "tick at 4", "hit 8 at 4");
    }
}
