package dev.vmpager.internal.paging;

import static dev.vmpager.internal.paging.Pager.ABSENT;

import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import org.jspecify.annotations.Nullable;

/** Serves a fault: checks the access, finds a frame, reads the page in and maps it. The policy has heard of every hit. */
final class FaultHandler {
    final PageReader reader;
    final Prepager prepager;
    final Protection protection;
    final Thrashing thrashing = new Thrashing();
    long coldFaults;

    private final PageTable table;
    private final FrameTable frames;
    private final Backing backing;
    private final FrameSupply supply;
    private final Sharing sharing;
    private final ReplacementPolicy policy;
    private final @Nullable FrameAllocator allocator;
    private final @Nullable Tlb tlb;

    // The latest fault, in case it is tried again.
    private long faultPage = Frames.NO_PAGE;
    private long faultTime;

    FaultHandler(
            Mechanisms mechanisms,
            PageTable table,
            FrameTable frames,
            Backing backing,
            FrameSupply supply,
            Sharing sharing,
            ReplacementPolicy policy,
            @Nullable Tlb tlb) {
        this.table = table;
        this.frames = frames;
        this.backing = backing;
        this.supply = supply;
        this.sharing = sharing;
        this.policy = policy;
        this.tlb = tlb;
        allocator = policy instanceof FrameAllocator processes ? processes : null;
        reader = new PageReader(frames, backing);
        prepager = new Prepager(mechanisms, frames.count());
        protection = new Protection(frames, table);
        if (mechanisms.prepages()) {
            frames.counters.list(Counter.PREPAGED);
        }
    }

    /** Returns the frame that now holds the page. */
    int serve(long page, int access) {
        long source = sharing.sourceOf(page);
        check(page, source, access);
        begin(page, source);
        if (source != page && access == Access.WRITE) {
            return copyOnWrite(page, source);
        }
        return table.frameOf(source) != ABSENT ? softFault(source, access) : hardFault(source, access);
    }

    private void check(long page, long source, int access) {
        if (access == Access.WRITE) {
            protection.checkWrite(page);
        }
        if (!backing.exists(source)) {
            throw new IllegalStateException("the array's file mapping is closed");
        }
    }

    /** Does what must happen once, however often a full swap file has the fault tried again. */
    private void begin(long page, long source) {
        if (page != faultPage || frames.now != faultTime) {
            faultPage = page;
            faultTime = frames.now;
            prepager.clear();
            if (allocator != null) {
                allocator.onDemand(table.get(source) == PageTable.UNTOUCHED);
            }
            prepager.plan(page, source);
        }
    }

    /** The neighbours come in first, so that none of them can evict the page that is wanted. */
    private int hardFault(long page, int access) {
        for (long other = prepager.next(); other != Frames.NO_PAGE; other = prepager.next()) {
            if (other != page) {
                prepage(other);
            }
            prepager.advance();
        }
        int entry = table.get(page);
        int frame = supply.frameFor(page);
        reader.readIn(page, entry, frame);
        map(page, frame, access);
        reader.countFault(page, entry);
        if (entry == PageTable.UNTOUCHED) {
            coldFaults++;
        } else {
            thrashing.refault(frames.now);
        }
        return frame;
    }

    private int softFault(long page, int access) {
        int frame = table.frameOf(page);
        supply.reclaim(frame);
        frames.use(frame);
        frames.flag(frame, access);
        frames.counters.add(Counter.SOFT_FAULTS, 1);
        return frame;
    }

    private int copyOnWrite(long page, long source) {
        int frame = copy(page, source);
        frames.counters.add(Counter.COW_FAULTS, 1);
        return frame;
    }

    /** Gives a shared page a frame of its own. Finding it may evict the source, which is read wherever it then is. */
    private int copy(long page, long source) {
        int frame = supply.frameFor(page);
        reader.copy(source, table.get(source), frame);
        sharing.leave(page);
        map(page, frame, Access.WRITE);
        frames.counters.add(Counter.COW_COPIES, 1);
        return frame;
    }

    private void map(long page, int frame, int state) {
        table.set(page, PageTable.PRESENT | frame);
        frames.assign(frame, page, state);
        protection.refresh(frame);
    }

    /** The reference that faulted has been made. */
    void resumed(int frame) {
        if (tlb != null) {
            tlb.translate(frames.pageIn(frame));
        }
        if (allocator != null) {
            allocator.onServed(frame);
        }
    }

    /** Brings a page in without a reference, unless it is in a frame already. */
    void prepage(long page) {
        if (table.frameOf(page) == ABSENT && sharing.canLoad(page) && backing.exists(page)) {
            int entry = table.get(page);
            int frame = supply.frameFor(page);
            reader.readIn(page, entry, frame);
            map(
                    page,
                    frame,
                    Access.READ | FrameTable.PREPAGED | (entry == PageTable.UNTOUCHED ? FrameTable.UNTOUCHED : 0));
            policy.onLoad(frame);
            frames.counters.add(Counter.PREPAGED, 1);
        }
    }

    void unshare(long page) {
        long source = sharing.sourceOf(page);
        if (source != page) {
            check(page, source, Access.READ);
            policy.onLoad(copy(page, source));
        }
    }
}
