package dev.vmpager.internal.paging;

/** Fills a frame from wherever a page's bytes are, and counts faults by that place. */
final class PageReader {
    long zeroFills;
    long swapIns;

    private final FrameTable frames;
    private final Backing backing;

    PageReader(FrameTable frames, Backing backing) {
        this.frames = frames;
        this.backing = backing;
    }

    /** Reads a page that is not resident, given its page table entry. */
    void readIn(long page, int entry, int frame) {
        if (PageTable.state(entry) == PageTable.SWAPPED) {
            frames.slots[frame] = PageTable.index(entry); // kept, so that evicting the page clean writes nothing
        }
        copy(page, entry, frame);
    }

    /** Gives a frame the bytes of a page, which stays where it is. */
    void copy(long page, int entry, int frame) {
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

    void countFault(long page, int entry) {
        if (PageTable.state(entry) == PageTable.SWAPPED) {
            if (backing.isCompressed(PageTable.index(entry))) {
                frames.counters.add(Counter.COMPRESSED_HITS, 1);
            } else {
                swapIns++;
            }
        } else if (backing.isInFile(page)) {
            frames.counters.add(backing.isCode(page) ? Counter.CODE_FAULTS : Counter.FILE_FAULTS, 1);
        } else {
            zeroFills++;
        }
    }
}
