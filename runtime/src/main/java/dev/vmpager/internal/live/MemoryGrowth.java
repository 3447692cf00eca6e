package dev.vmpager.internal.live;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.live.recording.VisitLog;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.text.Digits;
import dev.vmpager.internal.text.Sizes;
import dev.vmpager.internal.threads.StackGuard;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * For {@code grow=on}: raises the memory of a run that has long been thrashing on little data. By then each page has been
 * fetched thousands of times, and more of those faults would take a profile minutes to serve and to study.
 */
final class MemoryGrowth {
    /** How many times the first memory it may become. */
    static final int MOST_TIMES = 16;

    /** The refaults that are judged together. */
    private static final int WINDOW = 1 << 20;
    /** A window thrashes if at least one of its references in this many refaults. */
    private static final int ONE_IN = 100;
    /** The thrashing windows that it takes, counting only those whose pages the largest memory would hold. */
    private static final int WINDOWS = 12;

    private static final int BITS_SHIFT = 16;

    private final Pager pager;
    private final @Nullable VisitLog visits;
    private final int firstFrames;

    /** A bit for the hash of each page that has refaulted in this window. */
    private final long[] pages = new long[(1 << BITS_SHIFT) / Long.SIZE];

    // The steps so far. Each at least doubles the memory.
    private final int[] sizes = new int[Integer.numberOfTrailingZeros(MOST_TIMES)];
    private final long[] times = new long[sizes.length];
    private int steps;

    private long start;
    private long windowStart;
    private int refaults;
    private int windows;
    private boolean isOn;

    MemoryGrowth(Pager pager, int firstFrames, @Nullable VisitLog visits) {
        this.pager = pager;
        this.firstFrames = firstFrames;
        this.visits = visits;
        setFrames(firstFrames);
    }

    /** The counting starts now. If memory has grown before, it is empty. */
    void begin() {
        if (steps > 0) {
            setFrames(firstFrames);
        }
        steps = 0;
        windows = 0;
        start = pager.references();
        isOn = true;
        beginWindow();
    }

    /** Nothing is counted until the next {@link #begin}. */
    void stop() {
        isOn = false;
    }

    void refault(long page) {
        int bit = (int) ((page * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS_SHIFT));
        pages[bit / Long.SIZE] |= 1L << bit;
        refaults++;
    }

    /** Comes between two references. */
    @ForceInline
    void glance() {
        if (refaults >= WINDOW) {
            endWindow();
        }
    }

    @DontInline
    private void endWindow() {
        StackGuard.checkDeep();
        int distinct = 0;
        for (long word : pages) {
            distinct += Long.bitCount(word);
        }
        int enough = steps == 0 ? 2 * firstFrames : 2 * sizes[steps - 1];
        while (enough < distinct + distinct / 4) {
            enough *= 2;
        }
        boolean counts = isOn
                && pager.references() - windowStart <= (long) WINDOW * ONE_IN
                && enough <= MOST_TIMES * firstFrames;
        if (counts && ++windows == WINDOWS) {
            setFrames(enough);
            if (visits != null) {
                visits.markGrowth(pager.references(), enough);
            }
            sizes[steps] = enough;
            times[steps++] = pager.references() - start;
            windows = 0;
        }
        beginWindow();
    }

    private void setFrames(int frames) {
        pager.commands.setFrames(frames);
        if (visits != null) {
            visits.setFrames(frames);
        }
    }

    private void beginWindow() {
        RawMemory.zero(pages, ElementType.LONG.base, (long) Long.BYTES * pages.length);
        refaults = 0;
        windowStart = pager.references();
    }

    /** A sentence for each step. */
    List<String> warnings(int pageSize) {
        List<String> warnings = new ArrayList<>();
        for (int step = 0; step < steps; step++) {
            warnings.add("Memory was raised to " + Sizes.format((long) sizes[step] * pageSize) + " after "
                    + Digits.grouped(times[step])
                    + " references, as the program had long been thrashing. The counts are of that"
                    + " growing memory. To keep it fixed, which is slower, set grow to off.");
        }
        return warnings;
    }
}
