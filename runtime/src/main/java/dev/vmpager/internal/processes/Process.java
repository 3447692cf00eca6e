package dev.vmpager.internal.processes;

import dev.vmpager.internal.paging.tables.FrameList;
import dev.vmpager.internal.result.RunResult.ProcessCounts;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One competitor for memory. It owns the frames that its faults filled, whoever else uses them. */
@SuppressWarnings("JavaLangClash") // the field's word
public final class Process {
    /** Its place in the {@link ProcessTable}. */
    final int id;

    final String name;
    final int priority;
    final BooleanSupplier isAlive;
    final ReplacementPolicy policy;
    /** Its frames that are not pinned, least recently used first. */
    final FrameList evictable;
    /** Null unless something needs it, as it costs every hit a lookup. */
    final @Nullable WorkingSetSize workingSet;

    /** Its virtual time. */
    long references;

    long faults;
    long lastFault;
    /** The pages that it has, for proportional allocation: as declared, or else those that it has touched first. */
    long size;

    boolean sizeIsDeclared;
    int resident;
    int peakResident;
    /** The frames that it is entitled to. A process that needs one takes it from whoever is furthest over. */
    int quota;
    /** The frames that it must give up before the next page comes in. */
    int toTrim;

    /** Whether it has made a reference, and has not ended since. */
    boolean admitted;

    volatile boolean swappedOut;
    long swapOuts;
    /** Orders admissions and swaps. */
    long since;

    /** The pages that it lost by being swapped out. */
    long[] saved = new long[0];

    int savedCount;

    Process(
            int id,
            String name,
            int priority,
            BooleanSupplier isAlive,
            ReplacementPolicy policy,
            FrameList evictable,
            @Nullable WorkingSetSize workingSet) {
        this.id = id;
        this.name = name;
        this.priority = priority;
        this.isAlive = isAlive;
        this.policy = policy;
        this.evictable = evictable;
        this.workingSet = workingSet;
    }

    public void declareSize(long pages) {
        size = pages;
        sizeIsDeclared = true;
    }

    /** Any thread may ask. */
    public boolean isSwappedOut() {
        return swappedOut;
    }

    boolean isActive() {
        return admitted && !swappedOut;
    }

    int demand() {
        return workingSet == null ? 0 : workingSet.get();
    }

    void reference(long page) {
        references++;
        if (workingSet != null) {
            workingSet.reference(page);
        }
    }

    void save(long page) {
        if (savedCount == saved.length) {
            saved = Arrays.copyOf(saved, 2 * savedCount + 16);
        }
        saved[savedCount++] = page;
    }

    public ProcessCounts counts() {
        return new ProcessCounts(name, priority, references, faults, peakResident, swapOuts);
    }
}
