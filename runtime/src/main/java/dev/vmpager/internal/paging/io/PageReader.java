package dev.vmpager.internal.paging.io;

import dev.vmpager.internal.paging.tables.Backing;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;

/** Fills a frame from wherever a page's bytes are, and counts faults by that place. */
public final class PageReader {

    private final FrameTable frames;
    private final Backing backing;

    public PageReader(FrameTable frames, Backing backing) {
        this.frames = frames;
        this.backing = backing;
    }

    /** Reads a page that is not resident, given its page table entry. */
    public void readIn(long page, int entry, int frame) {
        if (PageTable.state(entry) == PageTable.SWAPPED) {
            frames.slots[frame] = PageTable.index(entry); // kept, so that evicting the page clean writes nothing
        }
        copy(page, entry, frame);
    }

    /** Gives a frame the bytes of a page, which stays where it is. */
    public void copy(long page, int entry, int frame) {
        if (PageTable.state(entry) == PageTable.SWAPPED) {
            backing.readIn(PageTable.index(entry), frame);
        } else if (PageTable.state(entry) == PageTable.PRESENT) {
            backing.copy(PageTable.index(entry), frame);
        } else if (backing.isInFile(page)) {
            backing.readFile(page, frame);
        } else {
            backing.zero(frame);
        }
    }

    public void countFault(long page, int entry) {
        if (PageTable.state(entry) == PageTable.SWAPPED) {
            if (backing.isCompressed(PageTable.index(entry))) {
                frames.counters.add(Counter.COMPRESSED_HITS, 1);
            } else {
                frames.counters.add(Counter.SWAP_INS, 1);
            }
        } else if (backing.isInFile(page)) {
            frames.counters.add(backing.isCode(page) ? Counter.CODE_FAULTS : Counter.FILE_FAULTS, 1);
        } else {
            frames.counters.add(Counter.ZERO_FILLS, 1);
        }
    }
}
