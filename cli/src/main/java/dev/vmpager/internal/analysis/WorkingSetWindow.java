package dev.vmpager.internal.analysis;

import dev.vmpager.internal.replay.Pass;
import dev.vmpager.internal.replay.ReferenceString;
import java.util.stream.IntStream;

/** Denning's working set as it moves along a string: the pages of the last so many references. */
public final class WorkingSetWindow {
    private final Pass front;
    private final Pass back;
    private final long window;
    private final long[] counts;
    private long time;
    private int size;

    public WorkingSetWindow(ReferenceString string, long window) {
        this.window = window;
        front = string.pass();
        back = string.pass();
        counts = new long[string.distinctPages()];
    }

    /** Takes in the next reference, or returns false at the end. */
    public boolean next() {
        if (!front.next()) {
            return false;
        }
        if (counts[front.id()]++ == 0) {
            size++;
        }
        if (++time > window && back.next() && --counts[back.id()] == 0) {
            size--;
        }
        return true;
    }

    public int size() {
        return size;
    }

    /** The id of the page that was just referenced. */
    public int latest() {
        return front.id();
    }

    /** The ids of the pages in the set. It takes time in proportion to all pages. */
    public IntStream members() {
        return IntStream.range(0, counts.length).filter(id -> counts[id] > 0);
    }
}
