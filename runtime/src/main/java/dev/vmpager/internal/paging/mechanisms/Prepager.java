package dev.vmpager.internal.paging.mechanisms;

import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.policy.Frames;
import java.util.Arrays;

/**
 * Chooses the pages to bring in beside one that has faulted. It goes by page number alone, and takes untouched and dead
 * pages like any others, so that a replay makes the same choices and the collector changes none.
 */
public final class Prepager {
    private static final int SEQUENTIAL_WINDOW = 32;

    private final MechanismSettings mechanisms;
    private final int sequentialWindow;
    private final Ranges advised = new Ranges();
    private long[] queue = new long[SEQUENTIAL_WINDOW];
    private int next;
    private int end;

    public Prepager(MechanismSettings mechanisms, FrameTable frames) {
        this.mechanisms = mechanisms;
        sequentialWindow = Math.max(mechanisms.readAhead(), Math.min(SEQUENTIAL_WINDOW, frames.count() / 4));
        if (mechanisms.prepages()) {
            frames.counters.list(Counter.PREPAGED);
        }
    }

    /** Sets the hint for all the pages of an array. */
    @SuppressWarnings("EnumOrdinal")
    public void advise(long first, long count, AccessHint hint) {
        if (hint == AccessHint.NORMAL) {
            advised.remove(first);
        } else {
            advised.put(first, count, hint.ordinal());
        }
    }

    /** Whether a fault could bring in any page but its own. */
    public boolean isOn() {
        return mechanisms.prepages() || !advised.isEmpty();
    }

    /** Adds a page to those that the fault in progress brings in. */
    public void request(long page) {
        if (end == queue.length) {
            queue = Arrays.copyOf(queue, 2 * end);
        }
        queue[end++] = page;
    }

    public void clear() {
        next = 0;
        end = 0;
    }

    /**
     * Requests the neighbours of a page.
     *
     * @param source the page that holds its bytes, which is another if it is shared
     */
    @SuppressWarnings("EnumOrdinal")
    public void plan(long page, long source) {
        int range = advised.find(page);
        if (range == Ranges.NONE) {
            int cluster = mechanisms.cluster();
            if (cluster > 0) {
                request(source / cluster * cluster, cluster);
            }
            request(source + 1, mechanisms.readAhead());
        } else if (advised.valueAt(page) == AccessHint.SEQUENTIAL.ordinal()) {
            request(source + 1, Math.min(sequentialWindow, advised.end(range) - page - 1));
        }
    }

    private void request(long first, long count) {
        for (long page = first; page - first < count && page >= 0; page++) {
            request(page);
        }
    }

    /** The next page to bring in, or {@link Frames#NO_PAGE}. It stays next until {@link #advance}. */
    public long next() {
        return next < end ? queue[next] : Frames.NO_PAGE;
    }

    public void advance() {
        next++;
    }
}
