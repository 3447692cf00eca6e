package dev.vmpager.internal.paging.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A pager's counters at one moment, with short names for those that are asked for most. */
public record PagerCounts(Counters counters, int peakResident) {
    public static final PagerCounts NONE = new PagerCounts(new Counters(), 0);

    public long get(Counter counter) {
        return counters.get(counter);
    }

    public long references() {
        return get(Counter.REFERENCES);
    }

    public long reads() {
        return get(Counter.READS);
    }

    public long writes() {
        return get(Counter.WRITES);
    }

    public long faults() {
        return get(Counter.FAULTS);
    }

    /** The faults that were a page's first touch. */
    public long coldFaults() {
        return get(Counter.COLD_FAULTS);
    }

    public long zeroFills() {
        return get(Counter.ZERO_FILLS);
    }

    public long swapIns() {
        return get(Counter.SWAP_INS);
    }

    public long evictions() {
        return get(Counter.EVICTIONS);
    }

    public long writeBacks() {
        return get(Counter.WRITE_BACKS);
    }

    /** The faults other than those that allocations took. */
    public long faultsOnOldMemory() {
        return faults() - get(Counter.NEW_MEMORY_FAULTS);
    }

    /** The counters that only some runs have, and this one does. */
    public List<Counter> extras() {
        return counters.extras();
    }

    /** The core counters by their keys in JSON, in order, with the fault rate after the kinds of fault. */
    public Map<String, Number> coreByKey() {
        Map<String, Number> values = new LinkedHashMap<>();
        for (Counter counter : Counter.values()) {
            if (counter == Counter.EVICTIONS) {
                values.put("faultRate", (double) faults() / Math.max(1, references()));
            }
            if (counter.isCore()) {
                values.put(counter.key(), get(counter));
            }
        }
        return values;
    }

    /** What was counted after {@code earlier}. The peak stays that of the whole run. */
    public PagerCounts since(PagerCounts earlier) {
        return new PagerCounts(counters.since(earlier.counters), peakResident);
    }
}
