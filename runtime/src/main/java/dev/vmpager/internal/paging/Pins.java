package dev.vmpager.internal.paging;

import dev.vmpager.policy.ReplacementPolicy;

/** Keeps pages resident. Pins nest, and the policy hears only of a frame's first and last. */
public final class Pins {
    private final Pager pager;
    private final FrameTable frames;
    private final ReplacementPolicy policy;

    Pins(Pager pager, FrameTable frames, ReplacementPolicy policy) {
        this.pager = pager;
        this.frames = frames;
        this.policy = policy;
    }

    public boolean isPinned(long page) {
        return pager.frameOf(page) != Pager.ABSENT && frames.isPinned(pager.frameOf(page));
    }

    /** How many more frames may be pinned. One must be left to serve faults. */
    public int pinnable() {
        return frames.count() - 1 - frames.pinned;
    }

    /**
     * Reads a page and keeps it resident until as many calls of {@link #unpin}. Returns its frame.
     *
     * @throws IllegalStateException if no frame would be left to serve faults
     */
    public int pin(long page) {
        if (!isPinned(page) && pinnable() == 0) {
            throw new IllegalStateException("cannot pin page " + page + ": every one of the " + frames.count()
                    + " frames would be pinned, leaving none to serve a fault; raise memory= or pin fewer pages");
        }
        pager.unshare(page);
        return pinFrame(pager.reference(page, Access.READ));
    }

    /** Pins the frame of a page that is not shared and was just referenced. The caller has asked {@link #pinnable}. */
    public int pinFrame(int frame) {
        pager.flush();
        if (frames.pins[frame]++ == 0) {
            frames.pinned++;
            policy.onPin(frame);
        }
        return frame;
    }

    /** Undoes one {@link #pin}. */
    public void unpin(long page) {
        int frame = pager.frameOf(page);
        if (frame == Pager.ABSENT || !frames.isPinned(frame)) {
            throw new IllegalStateException("cannot unpin page " + page + ": it is not pinned");
        }
        drop(frame, 1);
    }

    /** Undoes all of a frame's pins, if it has any. */
    void dropAll(int frame) {
        if (frames.isPinned(frame)) {
            drop(frame, frames.pins[frame]);
        }
    }

    private void drop(int frame, int count) {
        pager.flush();
        frames.pins[frame] -= count;
        if (frames.pins[frame] == 0) {
            frames.pinned--;
            policy.onUnpin(frame);
        }
    }
}
