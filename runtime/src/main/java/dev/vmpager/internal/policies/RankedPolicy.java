package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;

/**
 * A policy that evicts the page of lowest rank. A change of rank is only noted, and the heap catches up at the next
 * fault, so a run of hits costs one heap update for each page in it.
 */
abstract class RankedPolicy implements ReplacementPolicy {
    final Frames frames;

    private final FrameHeap heap;
    private final FrameSet stale;

    RankedPolicy(Frames frames) {
        this.frames = frames;
        heap = new FrameHeap(frames.count());
        stale = new FrameSet(frames.count());
    }

    abstract long rank(int frame);

    /** Of pages with the same rank, the one for which this is lowest goes. */
    abstract long tie(int frame);

    /** To be called when a frame gets a new page, rank or tie-breaker. */
    final void changed(int frame) {
        stale.add(frame);
    }

    @Override
    public final int victim() {
        while (stale.size() > 0) {
            int frame = stale.take();
            if (frames.isPinned(frame) || frames.page(frame) == Frames.NO_PAGE) {
                heap.remove(frame);
            } else {
                heap.put(frame, rank(frame), tie(frame));
            }
        }
        return heap.lowest();
    }

    @Override
    public final void onEvict(int frame) {
        changed(frame);
    }

    @Override
    public final void onPin(int frame) {
        changed(frame);
    }

    @Override
    public final void onUnpin(int frame) {
        changed(frame);
    }
}
