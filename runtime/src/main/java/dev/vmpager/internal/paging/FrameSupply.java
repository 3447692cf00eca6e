package dev.vmpager.internal.paging;

import static dev.vmpager.internal.paging.tables.PageTable.ABSENT;

import dev.vmpager.internal.paging.io.PageWriter;
import dev.vmpager.internal.paging.mechanisms.Evictor;
import dev.vmpager.internal.paging.mechanisms.PageBuffer;
import dev.vmpager.internal.paging.mechanisms.PageDaemon;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;
import dev.vmpager.policy.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Asks the policy for victims, and takes pages out of their frames.
 *
 * <p>A fault whose write-back finds swap full is tried again after a collection. The policy hears of it once and
 * chooses once, and every step here can be repeated, so that counts do not depend on the collector.
 */
public final class FrameSupply implements Evictor {
    private final FrameTable frames;
    private final PageTable table;
    private final PageWriter writer;
    private final Frames view;
    private final FrameAllocator allocator;
    private final PolicyEvents events;
    private final @Nullable PageBuffer buffer;
    private final @Nullable PageDaemon daemon;

    // The latest load, in case it is tried again.
    private long loadingPage = Frames.NO_PAGE;
    private long loadingTime;
    private int victim = ABSENT;

    FrameSupply(
            FrameTable frames,
            PageTable table,
            PageWriter writer,
            FrameAllocator allocator,
            PolicyEvents events,
            @Nullable PageBuffer buffer,
            @Nullable PageDaemon daemon) {
        this.frames = frames;
        this.table = table;
        this.writer = writer;
        view = new PolicyView(frames, writer);
        this.allocator = allocator;
        this.events = events;
        this.buffer = buffer;
        this.daemon = daemon;
    }

    @Override
    public int chooseVictim() {
        if (victim == ABSENT) {
            victim = PolicyException.checkVictim(allocator.anyPolicy(), view, allocator.victim());
        }
        return victim;
    }

    /** Takes a clean page out of its frame, which becomes free. */
    void unmap(int frame) {
        withdraw(frame);
        release(frame);
        frames.counters.add(Counter.EVICTIONS, 1);
    }

    /** A free frame for a page that is coming in. */
    int takeFree(long page) {
        table.reserve(page); // the one step that can run out of heap, so it comes before taking a frame
        loadingPage = Frames.NO_PAGE;
        return frames.takeFree();
    }

    /** Tells the policy that a page is coming, and lets the mechanisms that keep frames free do so. */
    void prepareFor(long page) {
        makeRoom(page);
        if (!frames.hasFree() && buffer != null) {
            freeOldest(buffer);
        }
    }

    /** The same for a page that is still in its frame, on the free or the modified list, which it now leaves. */
    void reclaim(int frame) {
        makeRoom(frames.pageIn(frame));
        loadingPage = Frames.NO_PAGE;
        if (buffer != null) {
            buffer.remove(frame);
        }
    }

    private void makeRoom(long page) {
        if (page != loadingPage || frames.now != loadingTime) {
            loadingPage = page;
            loadingTime = frames.now;
            victim = ABSENT;
            events.wanted(page);
        }
        while (allocator.hasSurplus()) {
            evict(chooseVictim());
        }
        if (daemon != null) {
            daemon.beforeLoad(this);
        }
        while (buffer != null && spare() <= 0 && canEvict()) {
            evict(chooseVictim());
        }
    }

    /** Runs the page daemon once, for its own thread. */
    void runDaemon() {
        if (daemon != null) {
            victim = ABSENT; // a failed fault may have left a choice behind, which may since have been pinned
            daemon.runInBackground(this);
        }
    }

    /** The frames that can be had without asking the policy. */
    private int available() {
        return frames.count() - frames.resident() + (buffer == null ? 0 : buffer.size());
    }

    @Override
    public int spare() {
        return available() - (buffer == null ? 0 : buffer.target);
    }

    @Override
    public boolean canEvict() {
        return available() + frames.pinned < frames.count();
    }

    /** Under page buffering the page waits in its frame. Otherwise it is written back, and the frame is free. */
    @Override
    public void evict(int frame) {
        if (buffer == null) {
            writer.writeBack(frame);
            unmap(frame);
        } else {
            buffer.makeRoom();
            withdraw(frame);
            buffer.add(frame);
            frames.counters.add(Counter.EVICTIONS, 1);
        }
    }

    void evictAll() {
        for (int frame = frames.count() - 1; frame >= 0; frame--) {
            if (frames.page(frame) != Frames.NO_PAGE && !frames.isPinned(frame)) {
                evict(frame);
            }
        }
        while (buffer != null && buffer.size() > 0) {
            freeOldest(buffer);
        }
    }

    private void freeOldest(PageBuffer from) {
        int frame = from.oldestClean();
        from.remove(frame);
        release(frame);
    }

    /** Frees an unpinned frame whose contents are not wanted. */
    void discard(int frame) {
        if (buffer != null && frames.has(frame, FrameTable.BUFFERED)) {
            buffer.remove(frame);
        } else {
            withdraw(frame);
        }
        frames.kill(frame);
        release(frame);
    }

    private void withdraw(int frame) {
        victim = ABSENT;
        events.evicted(frame);
    }

    /** Notes in the page table where the page now is, and frees its frame. */
    private void release(int frame) {
        int slot = frames.slots[frame];
        if (frames.has(frame, FrameTable.DEAD | FrameTable.UNTOUCHED)) {
            table.remove(frames.pageIn(frame));
        } else {
            table.set(frames.pageIn(frame), slot == FrameTable.NO_SLOT ? PageTable.ZERO : PageTable.SWAPPED | slot);
        }
        frames.release(frame);
    }
}
