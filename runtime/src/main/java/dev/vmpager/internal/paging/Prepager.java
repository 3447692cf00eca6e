package dev.vmpager.internal.paging;

import dev.vmpager.policy.Frames;
import java.util.Arrays;

/**
 * Chooses the pages to bring in beside one that has faulted. It goes by page number alone, and takes untouched and dead
 * pages like any others, so that a replay makes the same choices and the collector changes none.
 */
public final class Prepager {
    private static final int SEQUENTIAL_WINDOW = 32;

    private final Mechanisms mechanisms;
    private final int sequentialWindow;
    private final Ranges advised = new Ranges();
    private long[] queue = new long[SEQUENTIAL_WINDOW];
    private int next;
    private int end;

    Prepager(Mechanisms mechanisms, int frames) {
        this.mechanisms = mechanisms;
        sequentialWindow = Math.max(mechanisms.readAhead(), Math.min(SEQUENTIAL_WINDOW, frames / 4));
    }

    /** Sets the advice for all the pages of an array. */
    @SuppressWarnings("EnumOrdinal")
    public void advise(long first, long count, Advice advice) {
        if (advice == Advice.NORMAL) {
            advised.remove(first);
        } else {
            advised.put(first, count, advice.ordinal());
        }
    }

    /** Adds a page to those that the fault in progress brings in. */
    public void request(long page) {
        if (end == queue.length) {
            queue = Arrays.copyOf(queue, 2 * end);
        }
        queue[end++] = page;
    }

    void clear() {
        next = 0;
        end = 0;
    }

    /**
     * Requests the neighbours of a page.
     *
     * @param source the page that holds its bytes, which is another if it is shared
     */
    @SuppressWarnings("EnumOrdinal")
    void plan(long page, long source) {
        int range = advised.find(page);
        if (range == Ranges.NONE) {
            int cluster = mechanisms.cluster();
            if (cluster > 0) {
                request(source / cluster * cluster, cluster);
            }
            request(source + 1, mechanisms.readAhead());
        } else if (advised.valueAt(page) == Advice.SEQUENTIAL.ordinal()) {
            request(source + 1, Math.min(sequentialWindow, advised.end(range) - page - 1));
        }
    }

    private void request(long first, long count) {
        for (long page = first; page - first < count && page >= 0; page++) {
            request(page);
        }
    }

    /** The next page to bring in, or {@link Frames#NO_PAGE}. It stays next until {@link #advance}. */
    long next() {
        return next < end ? queue[next] : Frames.NO_PAGE;
    }

    void advance() {
        next++;
    }
}
