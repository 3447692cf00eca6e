package dev.vmpager.internal.paging;

/**
 * A pager's counters at one moment.
 *
 * @param coldFaults the faults that were a page's first touch; all of them are among the zero fills
 */
public record PagerCounts(
        long reads,
        long writes,
        long zeroFills,
        long swapIns,
        long coldFaults,
        long evictions,
        long writeBacks,
        int peakResident) {

    public long references() {
        return reads + writes;
    }

    public long faults() {
        return zeroFills + swapIns;
    }

    /** What was counted after {@code earlier}. The peak stays that of the whole run. */
    public PagerCounts since(PagerCounts earlier) {
        return new PagerCounts(
                reads - earlier.reads,
                writes - earlier.writes,
                zeroFills - earlier.zeroFills,
                swapIns - earlier.swapIns,
                coldFaults - earlier.coldFaults,
                evictions - earlier.evictions,
                writeBacks - earlier.writeBacks,
                peakResident);
    }
}
