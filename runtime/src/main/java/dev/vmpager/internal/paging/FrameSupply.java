package dev.vmpager.internal.paging;

import static dev.vmpager.internal.paging.FrameTable.NO_SLOT;
import static dev.vmpager.internal.paging.Pager.ABSENT;

import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import org.jspecify.annotations.Nullable;

/**
 * Finds a frame for each page that comes in, by evicting others.
 *
 * <p>A fault whose write-back finds swap full is tried again after a collection. The policy hears of it once and
 * chooses once, and every step here can be repeated, so that counts do not depend on the collector.
 */
final class FrameSupply {
    final @Nullable PageDaemon daemon;
    long evictions;

    private final FrameTable frames;
    private final PageTable table;
    private final ReplacementPolicy policy;
    private final @Nullable FrameAllocator allocator;
    private final @Nullable PageBuffer buffer;

    // The latest load, in case it is tried again.
    private long loadingPage = Frames.NO_PAGE;
    private long loadingTime;
    private int victim = ABSENT;

    FrameSupply(
            Mechanisms mechanisms,
            FrameTable frames,
            PageTable table,
            ReplacementPolicy policy,
            @Nullable FrameAllocator allocator) {
        this.frames = frames;
        this.table = table;
        this.policy = policy;
        this.allocator = allocator;
        buffer = mechanisms.buffer() > 0 ? new PageBuffer(mechanisms, frames, frames.counters) : null;
        daemon = mechanisms.daemon() == null
                ? null
                : new PageDaemon(mechanisms.daemon(), mechanisms.writeCluster(), this, frames, table);
    }

    /** Tells the policy that {@code page} is coming, and returns a free frame for it. */
    int frameFor(long page) {
        makeRoom(page);
        if (!frames.hasFree()) {
            if (buffer != null && buffer.size() > 0) {
                freeOldest(buffer);
            } else {
                evictVictim();
            }
        }
        table.reserve(page); // the one step that can run out of heap, so it comes before taking a frame
        loadingPage = Frames.NO_PAGE;
        return frames.takeFree();
    }

    /** The same for a page that is still in its frame, on the free or the modified list. */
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
            policy.onFault(page);
        }
        while (allocator != null && allocator.hasSurplus()) {
            evictVictim();
        }
        if (daemon != null) {
            daemon.beforeLoad();
        }
        while (buffer != null && spare() <= 0 && canEvict()) {
            evictVictim();
        }
    }

    /** The frames that can be had without asking the policy. */
    private int available() {
        return frames.count() - frames.resident() + (buffer == null ? 0 : buffer.size());
    }

    /** The same, less those that page buffering keeps. */
    int spare() {
        return available() - (buffer == null ? 0 : buffer.target);
    }

    boolean canEvict() {
        return available() + frames.pinned < frames.count();
    }

    int chooseVictim() {
        if (victim == ABSENT) {
            victim = PolicyException.checkVictim(policy, frames, policy.victim());
        }
        return victim;
    }

    /** For a choice that a failed fault left behind, and that may since have been pinned. */
    void forgetVictim() {
        victim = ABSENT;
    }

    void evictVictim() {
        evict(chooseVictim());
    }

    void evict(int frame) {
        if (buffer == null) {
            frames.clean(frame);
            withdraw(frame);
            unmap(frame);
        } else {
            buffer.makeRoom();
            withdraw(frame);
            buffer.add(frame);
        }
        evictions++;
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
        unmap(frame);
    }

    /** Frees an unpinned frame whose contents are not wanted. */
    void discard(int frame) {
        if (buffer != null && frames.has(frame, FrameTable.BUFFERED)) {
            buffer.remove(frame);
        } else {
            withdraw(frame);
        }
        frames.kill(frame);
        unmap(frame);
    }

    private void withdraw(int frame) {
        victim = ABSENT;
        policy.onEvict(frame);
    }

    private void unmap(int frame) {
        int slot = frames.slots[frame];
        if (frames.has(frame, FrameTable.DEAD | FrameTable.UNTOUCHED)) {
            table.remove(frames.pageIn(frame));
        } else {
            table.set(frames.pageIn(frame), slot == NO_SLOT ? PageTable.ZERO : PageTable.SWAPPED | slot);
        }
        frames.release(frame);
    }
}
