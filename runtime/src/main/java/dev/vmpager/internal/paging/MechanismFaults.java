package dev.vmpager.internal.paging;

import dev.vmpager.internal.paging.io.PageReader;
import dev.vmpager.internal.paging.mechanisms.Mechanisms;
import dev.vmpager.internal.paging.mechanisms.Prepager;
import dev.vmpager.internal.paging.mechanisms.Sharing;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.Backing;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;
import dev.vmpager.policy.Frames;

/** The faults that a mechanism has a part in: soft faults, copies on write, and faults that bring in other pages too. */
final class MechanismFaults {
    private final FaultHandler handler;
    private final PageTable table;
    private final FrameTable frames;
    private final Backing backing;
    private final FrameSupply supply;
    private final PageReader reader;
    private final FrameAllocator allocator;
    private final PolicyEvents events;
    private final Sharing sharing;
    private final Prepager prepager;

    // The latest fault, in case it is tried again.
    private long faultPage = Frames.NO_PAGE;
    private long faultTime;

    MechanismFaults(
            FaultHandler handler,
            PageTable table,
            FrameTable frames,
            Backing backing,
            FrameSupply supply,
            FrameAllocator allocator,
            PolicyEvents events,
            Mechanisms mechanisms) {
        this.handler = handler;
        this.table = table;
        this.frames = frames;
        this.backing = backing;
        this.supply = supply;
        this.allocator = allocator;
        this.events = events;
        reader = new PageReader(frames, backing);
        sharing = mechanisms.sharing();
        prepager = mechanisms.prepager();
    }

    /** Whether a fault on this page is more than a plain one. */
    boolean concern(long page) {
        int entry = table.get(page);
        return PageTable.isShared(entry)
                || PageTable.state(entry) == PageTable.PRESENT
                || prepager.isOn()
                || allocator.dividesFrames();
    }

    /** Returns the frame that now holds the page. */
    int serve(long page, int access) {
        long source = sharing.sourceOf(page);
        handler.check(page, access);
        handler.check(source, Access.READ);
        begin(page, source);
        if (source != page && access == Access.WRITE) {
            int frame = copy(page, source);
            frames.counters.add(Counter.COW_FAULTS, 1);
            return frame;
        }
        if (table.frameOf(source) != PageTable.ABSENT) {
            return softFault(source, access);
        }
        prepageAround(source); // first, so that no neighbour can evict the page that is wanted
        return handler.serve(source, access);
    }

    /** Does what must happen once, however often a full swap file has the fault tried again. */
    private void begin(long page, long source) {
        if (page != faultPage || frames.now != faultTime) {
            faultPage = page;
            faultTime = frames.now;
            prepager.clear();
            allocator.demanded(table.get(source) == PageTable.UNTOUCHED, prepager);
            prepager.plan(page, source);
        }
    }

    private int softFault(long page, int access) {
        int frame = table.frameOf(page);
        supply.reclaim(frame);
        frames.use(frame);
        frames.flag(frame, access);
        frames.counters.add(Counter.SOFT_FAULTS, 1);
        return frame;
    }

    /** Gives a shared page a frame of its own. Finding it may evict the source, which is read wherever it then is. */
    private int copy(long page, long source) {
        int frame = handler.findFrame(page);
        reader.copy(source, table.get(source), frame);
        sharing.leave(page);
        handler.map(page, frame, Access.WRITE);
        frames.counters.add(Counter.COW_COPIES, 1);
        return frame;
    }

    /** Copies a page without a reference, if it is shared. */
    void unshare(long page) {
        long source = sharing.sourceOf(page);
        if (source != page) {
            handler.check(source, Access.READ);
            events.loaded(copy(page, source));
        }
    }

    private void prepageAround(long page) {
        for (long other = prepager.next(); other != Frames.NO_PAGE; other = prepager.next()) {
            if (other != page) {
                prepage(other);
            }
            prepager.advance();
        }
    }

    /** Brings a page in without a reference, unless it is in a frame already. */
    void prepage(long page) {
        if (table.frameOf(page) == PageTable.ABSENT && sharing.canLoad(page) && backing.exists(page)) {
            int entry = table.get(page);
            int frame = handler.findFrame(page);
            reader.readIn(page, entry, frame);
            int untouched = entry == PageTable.UNTOUCHED ? FrameTable.UNTOUCHED : 0;
            handler.map(page, frame, Access.READ | FrameTable.PREPAGED | untouched);
            events.loaded(frame);
            frames.counters.add(Counter.PREPAGED, 1);
        }
    }
}
