package dev.vmpager.internal.paging;

import static dev.vmpager.internal.paging.tables.Counter.COW_COPIES;
import static dev.vmpager.internal.paging.tables.Counter.DAEMON_EVICTIONS;
import static dev.vmpager.internal.paging.tables.Counter.DAEMON_RUNS;
import static dev.vmpager.internal.paging.tables.Counter.DAEMON_WRITE_BACKS;
import static dev.vmpager.internal.paging.tables.Counter.PREPAGED;
import static dev.vmpager.internal.paging.tables.Counter.PREPAGED_USED;
import static dev.vmpager.internal.paging.tables.Counter.PREPAGED_WASTED;
import static dev.vmpager.internal.paging.tables.Counter.SOFT_FAULTS;
import static dev.vmpager.internal.paging.tables.Counter.TLB_HITS;
import static dev.vmpager.internal.paging.tables.Counter.TLB_HUGE_HITS;
import static dev.vmpager.internal.paging.tables.Counter.TLB_MISSES;
import static dev.vmpager.internal.paging.tables.Counter.WRITE_CLUSTERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vmpager.internal.paging.mechanisms.AccessHint;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.TlbShape;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.Watermarks;
import dev.vmpager.internal.paging.mechanisms.Thrashing;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.Backing;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.PolicySpec;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A small case of each of the pager's mechanisms, worked out under FIFO. */
class MechanismsTest {
    private static Pager pager(int frames, MechanismSettings mechanisms) {
        return new Pager(
                PagerSetup.plain(frames, PolicySpec.parse("fifo"), Backing.NONE).with(mechanisms));
    }

    private static Pager prepaging(int readAhead, int cluster) {
        return pager(16, new MechanismSettings(null, 0, 1, readAhead, cluster, false, null));
    }

    private static Pager withTlb(int frames, TlbShape shape) {
        return pager(frames, new MechanismSettings(null, 0, 1, 0, 0, false, shape));
    }

    private static PagerCounts run(Pager pager, String references) {
        for (String word : references.split(" ", -1)) {
            pager.reference(Long.parseLong(word.replace("w", "")), word.endsWith("w") ? Access.WRITE : Access.READ);
        }
        return pager.counts();
    }

    private static List<Long> values(PagerCounts counts, Counter... counters) {
        return Stream.of(counters).map(counts::get).toList();
    }

    private static long[] resident(Pager pager) {
        return LongStream.range(0, 100).filter(pager.lookup::isResident).toArray();
    }

    @Test
    void daemon_freesUpToTheHighWatermarkAndCleansTheVictimsCluster() {
        Pager pager = pager(6, new MechanismSettings(new Watermarks(1, 2, false), 0, 4, 0, 0, false, null));

        // Page 5 would take the last free frame. Evicting 0 writes the dirty 0, 1 and 3 at once; 1 then goes clean.
        PagerCounts counts = run(pager, "0w 1w 2 3w 4w 5");

        assertThat(resident(pager)).containsExactly(2, 3, 4, 5);
        assertThat(values(counts, DAEMON_RUNS, DAEMON_EVICTIONS, DAEMON_WRITE_BACKS, WRITE_CLUSTERS))
                .containsExactly(1L, 2L, 3L, 1L);
        assertThat(pager.awaitedWriteBacks()).as("waited for").isZero();
    }

    @Test
    void buffer_turnsAReturnIntoASoftFaultWithNoWrite() {
        Pager pager = pager(4, new MechanismSettings(null, 2, 8, 0, 0, false, null));

        // Two pages are resident. 0 waits on the modified list and 1 on the free list, and both are taken back.
        PagerCounts counts = run(pager, "0w 1 2 3 0 1");

        assertThat(List.of(counts.faults(), counts.get(SOFT_FAULTS), counts.writeBacks()))
                .containsExactly(6L, 2L, 0L);
        // 4 takes the frame of 2, the oldest on the free list, so 2 must be read again and 3 need not.
        assertThat(run(pager, "4 3 2").get(SOFT_FAULTS)).isEqualTo(3);
    }

    @Test
    void buffer_writesTheModifiedListAClusterAtATime() {
        PagerCounts counts = run(pager(6, new MechanismSettings(null, 4, 3, 0, 0, false, null)), "0w 1w 2w 3w 4w 5w");

        assertThat(List.of(counts.evictions(), counts.writeBacks(), counts.get(WRITE_CLUSTERS)))
                .containsExactly(4L, 3L, 1L);
    }

    @Test
    void daemon_keepsItsFramesInAdditionToTheBuffers() {
        Pager pager = pager(6, new MechanismSettings(new Watermarks(1, 2, false), 2, 1, 0, 0, false, null));

        // Page 3 would leave only the buffer's 2 frames. The daemon moves 0 and 1 to the free list, where 0 is found.
        PagerCounts counts = run(pager, "0w 1 2 3 0");

        assertThat(values(counts, DAEMON_EVICTIONS, DAEMON_WRITE_BACKS, SOFT_FAULTS))
                .containsExactly(2L, 1L, 1L);
    }

    @Test
    void readAhead_savesTheFaultsOfThePagesThatAreUsed() {
        // 0 brings 1 to 3, 4 brings 5 to 7, and 20 brings 21 to 23.
        PagerCounts counts = run(prepaging(3, 0), "0 1 2 3 4 5 20");

        assertThat(counts.faults()).isEqualTo(3);
        assertThat(values(counts, PREPAGED, PREPAGED_USED, PREPAGED_WASTED)).containsExactly(9L, 4L, 5L);
    }

    @Test
    void cluster_bringsTheAlignedBlock() {
        Pager pager = prepaging(0, 4);

        assertThat(run(pager, "6 4 9").faults()).isEqualTo(2);
        assertThat(resident(pager)).containsExactly(4, 5, 6, 7, 8, 9, 10, 11);
    }

    @Test
    void advice_overridesTheOptionsWithinItsArray() {
        Pager pager = prepaging(1, 0);
        pager.mechanisms.prepager().advise(10, 3, AccessHint.SEQUENTIAL);
        pager.mechanisms.prepager().advise(20, 5, AccessHint.RANDOM);

        run(pager, "10 20 30");

        assertThat(resident(pager)).containsExactly(10, 11, 12, 20, 30, 31);
    }

    @Test
    void tlb_missesOnConflictsThatMoreWaysAvoid() {
        String references = "0 2 0 2 1 1";

        assertThat(values(run(withTlb(8, new TlbShape(2, 1, 0, 0)), references), TLB_HITS, TLB_MISSES))
                .containsExactly(1L, 5L);
        assertThat(values(run(withTlb(8, new TlbShape(2, 2, 0, 0)), references), TLB_HITS, TLB_MISSES))
                .containsExactly(3L, 3L);
    }

    @Test
    void tlb_forgetsAnEvictedPage() {
        assertThat(run(withTlb(1, new TlbShape(4, 4, 0, 0)), "0 1 0").get(TLB_MISSES))
                .isEqualTo(3);
    }

    @Test
    void tlb_mapsALargeArrayWithHugePages() {
        TlbShape shape = new TlbShape(2, 2, 2, 4);
        Pager pager = withTlb(16, shape);
        pager.mechanisms.tlb().offerHugePages(1, 8);

        PagerCounts counts = run(pager, "1 2 3 4 5 6 7 8 1 9");

        assertThat(values(counts, TLB_HUGE_HITS, TLB_MISSES)).containsExactly(7L, 3L);
        assertThat(shape.reach()).isEqualTo(2 + 2 * 4);
    }

    @Test
    void sharing_copiesForEveryWriterButTheLast() {
        Pager pager = pager(8, MechanismSettings.NONE);
        run(pager, "0w 1w");
        pager.mechanisms.sharing().share(0, 10, 2);
        pager.mechanisms.sharing().share(0, 20, 2);

        assertThat(run(pager, "10 11 20 21").faults())
                .as("reads share the frames")
                .isEqualTo(2);
        assertThat(run(pager, "10w 0w 20w").get(COW_COPIES)).isEqualTo(2);
        assertThat(pager.counts().peakResident()).isEqualTo(4);
    }

    @Test
    void protection_refusesWritesUntilTheLastIsLifted() {
        Pager pager = pager(8, MechanismSettings.NONE);
        run(pager, "0w");
        pager.mechanisms.protection().protect(0, 2);
        pager.mechanisms.protection().protect(0, 2);
        pager.mechanisms.protection().unprotect(0);

        assertThatThrownBy(() -> run(pager, "0w")).hasMessageContaining("read-only");
        assertThatThrownBy(() -> run(pager, "1w")).hasMessageContaining("read-only");
        pager.mechanisms.protection().unprotect(0);
        assertThat(run(pager, "0w 1w").writes()).isEqualTo(3);
    }

    @Test
    void thrashing_isTheShareOfStretchesThatRefault() {
        Pager pager = pager(2, MechanismSettings.NONE);

        for (int i = 0; i < 4 * Thrashing.STRETCH; i++) {
            pager.reference(i < Thrashing.STRETCH ? i % 3 : 0, Access.READ);
        }

        assertThat(pager.thrashing()).isEqualTo(0.25);
    }
}
