package dev.vmpager.internal.paging;

import static dev.vmpager.internal.paging.tables.PageTable.ABSENT;

import dev.vmpager.internal.paging.mechanisms.Sharing;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;

/** Tells where a page's bytes are. Asking is not a reference. */
public final class PageLookup {
    private final PageTable table;
    private final FrameTable frames;
    private final Sharing sharing;

    PageLookup(PageTable table, FrameTable frames, Sharing sharing) {
        this.table = table;
        this.frames = frames;
        this.sharing = sharing;
    }

    /** The frame that holds the bytes of {@code page}, or {@link PageTable#ABSENT}. */
    public int frameOf(long page) {
        int entry = table.get(page);
        if (PageTable.isShared(entry)) {
            return table.frameOf(sharing.sourceOf(page));
        }
        return PageTable.state(entry) == PageTable.PRESENT ? PageTable.index(entry) : ABSENT;
    }

    /** Whether reading the page would be a hit. */
    public boolean isResident(long page) {
        return frameOf(page) != ABSENT && !frames.has(frameOf(page), FrameTable.BUFFERED);
    }

    public boolean isPinned(long page) {
        return frameOf(page) != ABSENT && frames.isPinned(frameOf(page));
    }

    /** The swap slot of a page that is not resident, or {@link PageTable#ABSENT} if it is all zeros or in a file. */
    public int slotOf(long page) {
        int entry = table.get(sharing.sourceOf(page));
        return PageTable.state(entry) == PageTable.SWAPPED ? PageTable.index(entry) : ABSENT;
    }
}
