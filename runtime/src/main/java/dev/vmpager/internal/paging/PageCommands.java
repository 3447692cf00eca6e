package dev.vmpager.internal.paging;

import static dev.vmpager.internal.paging.tables.PageTable.ABSENT;

import dev.vmpager.internal.paging.io.PageWriter;
import dev.vmpager.internal.paging.mechanisms.Sharing;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;

/** What a pager can be told to do with pages, other than refer to them. None of it is a reference. */
public final class PageCommands {
    private final PageTable table;
    private final FrameTable frames;
    private final PageWriter writer;
    private final FrameSupply supply;
    private final PolicyEvents events;
    private final MechanismFaults faults;
    private final Sharing sharing;
    private final DeadPages dead;

    PageCommands(
            PageTable table,
            FrameTable frames,
            PageWriter writer,
            FrameSupply supply,
            PolicyEvents events,
            MechanismFaults faults,
            Sharing sharing,
            DeadPages dead) {
        this.table = table;
        this.frames = frames;
        this.writer = writer;
        this.supply = supply;
        this.events = events;
        this.faults = faults;
        this.sharing = sharing;
        this.dead = dead;
    }

    /** Brings in the bytes of a page, unless they are in a frame already. */
    public void prepage(long page) {
        events.deliver();
        faults.prepage(sharing.sourceOf(page));
    }

    /** Gives a page its own copy now, if it is shared. */
    public void unshare(long page) {
        events.deliver();
        faults.unshare(page);
    }

    /** Marks the page that was just read as modified. */
    public void markDirty(int frame) {
        frames.states[frame] |= FrameTable.DIRTY;
    }

    /** Evicts a page now, unless it is absent or pinned. */
    public void release(long page) {
        int frame = table.frameOf(sharing.sourceOf(page));
        if (frame != ABSENT && !frames.has(frame, FrameTable.BUFFERED) && !frames.isPinned(frame)) {
            events.deliver();
            supply.evict(frame);
            frames.counters.add(Counter.RELEASED_PAGES, 1);
        }
    }

    /** Evicts every page that is not pinned, and empties the free and modified lists. */
    public void evictAll() {
        events.deliver();
        supply.evictAll();
    }

    /** Writes back the dirty pages of a range, which stay where they are. */
    public void clean(long firstPage, long count) {
        events.deliver();
        for (long page = firstPage; page - firstPage < count; page = table.after(page)) {
            if (table.frameOf(page) != ABSENT) {
                writer.writeBack(table.frameOf(page));
            }
        }
    }

    /** Gives back the swap slots, table entries and pins of pages that will never be referenced again. */
    public void free(long firstPage, long count) {
        for (long page = firstPage; page - firstPage < count; page = table.after(page)) {
            if (PageTable.isShared(table.get(page))) {
                sharing.free(page);
            } else {
                dead.free(page);
            }
        }
    }

    /** Forgets pages that are not shared, and frees their frames at once. */
    public void discard(long firstPage, long count) {
        events.deliver();
        free(firstPage, count); // every pin goes before the first frame does
        for (long page = firstPage; page - firstPage < count; page = table.after(page)) {
            dead.discard(page);
        }
    }

    /** Makes a vast range of evicted pages that hold nothing untouched again. */
    public void forgetBlank(long firstPage, long endPage) {
        table.removeAll(firstPage, endPage);
    }

    /** Runs the page daemon once, for its own thread. */
    public void runDaemon() {
        events.deliver();
        supply.runDaemon();
    }

    /** Changes how many of the pager's frames are used, as {@link FrameTable#setCount} allows. The policy must not mind. */
    public void setFrames(int count) {
        events.deliver();
        frames.setCount(count);
    }
}
