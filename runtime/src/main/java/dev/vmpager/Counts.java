package dev.vmpager;

import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.PagerCounts;
import org.jspecify.annotations.Nullable;

/** What the pager counted, on all threads, while some code ran. */
public final class Counts {
    private final long references;
    private final long faults;
    private final long newMemoryFaults;
    private final long writeBacks;

    Counts(PagerCounts counts) {
        references = counts.references();
        faults = counts.faults();
        newMemoryFaults = counts.get(Counter.NEW_MEMORY_FAULTS);
        writeBacks = counts.writeBacks();
    }

    /** Returns the number of reads and writes of elements and fields. */
    public long references() {
        return references;
    }

    /** Returns the number of references that found their page absent. */
    public long faults() {
        return faults;
    }

    /** Returns how many of the faults were taken by allocations, which is 0 unless the agent has {@code layout=real}. */
    public long newMemoryFaults() {
        return newMemoryFaults;
    }

    /** Returns the number of dirty pages written to swap, whichever code had dirtied them. */
    public long writeBacks() {
        return writeBacks;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counts that
                && references == that.references
                && faults == that.faults
                && newMemoryFaults == that.newMemoryFaults
                && writeBacks == that.writeBacks;
    }

    @Override
    public int hashCode() {
        return Long.hashCode((references * 31 + faults) * 31 + writeBacks);
    }

    @Override
    public String toString() {
        return Paging.uncounted(() -> references + " references, " + faults + " faults"
                + (newMemoryFaults == 0 ? "" : " (" + newMemoryFaults + " on new memory)") + ", " + writeBacks
                + " write-backs");
    }
}
