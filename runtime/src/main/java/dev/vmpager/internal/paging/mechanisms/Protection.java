package dev.vmpager.internal.paging.mechanisms;

import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;

/** Read-only arrays. Their frames trap, so a write takes the fault path, and is refused there. */
public final class Protection {
    private final FrameTable frames;
    private final PageTable table;
    /** How many times over each array is protected. */
    private final Ranges readOnly = new Ranges();

    public Protection(FrameTable frames, PageTable table) {
        this.frames = frames;
        this.table = table;
    }

    /** Protects all the pages of an array, until as many calls of {@link #unprotect}. */
    public void protect(long first, long count) {
        readOnly.put(first, count, readOnly.valueAt(first) + 1);
        refresh(first, first + count);
    }

    public void unprotect(long first) {
        long depth = readOnly.valueAt(first);
        if (depth > 1) {
            readOnly.put(first, 0, depth - 1);
        } else if (depth == 1) {
            long end = readOnly.end(readOnly.find(first));
            readOnly.remove(first);
            refresh(first, end);
        }
    }

    public boolean covers(long page) {
        return readOnly.find(page) != Ranges.NONE;
    }

    public void checkWrite(long page) {
        if (covers(page)) {
            frames.counters.add(Counter.PROTECTION_FAULTS, 1);
            throw new UnsupportedOperationException("write to a read-only array");
        }
    }

    /** To be called when a frame gets a new page. */
    public void refresh(int frame) {
        if (covers(frames.pageIn(frame))) {
            frames.flag(frame, FrameTable.READ_ONLY);
        } else if (frames.has(frame, FrameTable.READ_ONLY)) {
            frames.unflag(frame, FrameTable.READ_ONLY);
        }
    }

    private void refresh(long first, long end) {
        for (long page = first; page < end; page = table.after(page)) {
            int frame = table.frameOf(page);
            if (frame != PageTable.ABSENT) {
                refresh(frame);
            }
        }
    }
}
