package dev.vmpager.internal.paging.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value for each {@link Counter}. Besides the core ones, results list only those in use: above 0, or of a mechanism that is switched on. */
public final class Counters {
    private static final Counter[] ALL = Counter.values();

    private final long[] values = new long[ALL.length];
    private long listed;

    /** Lists these counters even while they are 0. */
    public void list(Counter... counters) {
        for (Counter counter : counters) {
            listed |= 1L << counter.index;
        }
    }

    public void add(Counter counter, long amount) {
        values[counter.index] += amount;
    }

    public long get(Counter counter) {
        return values[counter.index];
    }

    public boolean isInUse(Counter counter) {
        return get(counter) != 0 || (listed & 1L << counter.index) != 0;
    }

    /** The counters in use, other than the core ones. */
    public List<Counter> extras() {
        List<Counter> counters = new ArrayList<>();
        for (Counter counter : ALL) {
            if (!counter.isCore() && isInUse(counter)) {
                counters.add(counter);
            }
        }
        return counters;
    }

    public Counters copy() {
        return since(new Counters());
    }

    Counters since(Counters earlier) {
        Counters difference = new Counters();
        difference.listed = listed;
        for (int i = 0; i < values.length; i++) {
            // A table's size is a level, not a count of events.
            difference.values[i] = values[i] - (ALL[i] == Counter.PAGE_TABLE_BYTES ? 0 : earlier.values[i]);
        }
        return difference;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counters counters && Arrays.equals(values, counters.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
