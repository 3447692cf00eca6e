package dev.vmpager.internal.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.PageTable;
import dev.vmpager.internal.paging.tables.PagerCounts;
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

        assertThat(counts.coreByKey())
                .hasToString(
                        "{references=6, reads=4, writes=2, faults=6, coldFaults=2, zeroFills=4, swapIns=2, faultRate=1.0, evictions=5, writeBacks=2}");
        assertThat(counts.peakResident()).isOne();
    }

    @Test
    void pin_isCounted() {
        Pager pager = run("lru", 2, "a");
        Pinning.pin(pager, 'a');
        Pinning.pin(pager, 'a');
        Pinning.unpin(pager, 'a');
        pager.reference('b', Access.READ);
        pager.reference('c', Access.READ);
        assertThat(pager.lookup.frameOf('a')).isNotEqualTo(PageTable.ABSENT);

        Pinning.unpin(pager, 'a');
        pager.reference('d', Access.READ);
        pager.reference('e', Access.READ);
        assertThat(pager.lookup.frameOf('a')).isEqualTo(PageTable.ABSENT);
        assertThatThrownBy(() -> Pinning.unpin(pager, 'a')).hasMessageContaining("is not pinned");
    }

    @Test
    void pin_ofTheLastFrame_isRefused() {
        Pager pager = run("clock", 2, "a");
        Pinning.pin(pager, 'a');

        assertThatThrownBy(() -> Pinning.pin(pager, 'b'))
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
        Pinning.pin(pager, 1);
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
