package dev.vmpager.internal.paging;

/**
 * A pager's counters at one moment.
 *
 * @param coldFaults the faults that were a page's first touch
 * @param mechanisms what the optional mechanisms counted, further kinds of fault included
 */
public record PagerCounts(
        long reads,
        long writes,
        long zeroFills,
        long swapIns,
        long coldFaults,
        long evictions,
        long writeBacks,
        int peakResident,
        Counters mechanisms) {

    /** The counts of plain demand paging. */
    public PagerCounts(
            long reads,
            long writes,
            long zeroFills,
            long swapIns,
            long coldFaults,
            long evictions,
            long writeBacks,
            int peakResident) {
        this(reads, writes, zeroFills, swapIns, coldFaults, evictions, writeBacks, peakResident, new Counters());
    }

    public long get(Counter counter) {
        return mechanisms.get(counter);
    }

    public long references() {
        return reads + writes;
    }

    public long faults() {
        return zeroFills + swapIns + mechanisms.faults();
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
                peakResident,
                mechanisms.since(earlier.mechanisms));
    }
}
