package dev.vmpager.internal.processes;

import java.util.Arrays;

/** Counts the distinct pages, resident or not, that a process references in each window of its own virtual time. */
final class WorkingSetSize {
    private final int window;
    private final int most;
    /** The pages of this window, each plus one, by open addressing. */
    private final long[] pages;

    private int references;
    private int current;
    private int previous;

    /** It stops counting past {@code frames}, as any such size is simply too large. */
    WorkingSetSize(int window, int frames) {
        this.window = window;
        most = Math.min(window, frames + 1);
        pages = new long[Integer.highestOneBit(most) * 4];
    }

    void reference(long page) {
        int at = (int) ((page * 0x9E3779B97F4A7C15L) >>> 32) & (pages.length - 1);
        while (pages[at] != 0 && pages[at] != page + 1) {
            at = (at + 1) & (pages.length - 1);
        }
        if (pages[at] == 0 && current < most) {
            pages[at] = page + 1;
            current++;
        }
        if (++references == window) {
            Arrays.fill(pages, 0);
            previous = current;
            current = 0;
            references = 0;
        }
    }

    /** The size in the last whole window, or in this one if that is already larger. */
    int get() {
        return Math.max(previous, current);
    }
}
