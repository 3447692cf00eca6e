package dev.vmpager.internal.paging.mechanisms;

import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;

/** Keeps frames from being evicted. Pins nest, and the policy hears only of a frame's first and last. */
public final class Pins {
    /** Who tells the policy. */
    public interface Listener {
        /** Brings the policy up to date, before a pin changes. */
        void deliver();

        void pinned(int frame);

        void unpinned(int frame);
    }

    private final FrameTable frames;
    private final Listener listener;

    public Pins(FrameTable frames, Listener listener) {
        this.frames = frames;
        this.listener = listener;
    }

    /** False for {@link PageTable#ABSENT}. */
    public boolean isPinned(int frame) {
        return frame != PageTable.ABSENT && frames.isPinned(frame);
    }

    /** How many more frames may be pinned. One must be left to serve faults. */
    public int pinnable() {
        return frames.count() - 1 - frames.pinned;
    }

    /**
     * Keeps a page that was just referenced, and is not shared, in its frame until as many calls of {@link #unpin}.
     *
     * @throws IllegalStateException if no frame would be left to serve faults
     */
    public void pin(int frame) {
        if (!frames.isPinned(frame) && pinnable() == 0) {
            throw new IllegalStateException("cannot pin page " + frames.pageIn(frame) + ": every one of the "
                    + frames.count() + " frames would be pinned, leaving none to serve a fault");
        }
        listener.deliver();
        if (frames.pins[frame]++ == 0) {
            frames.pinned++;
            listener.pinned(frame);
        }
    }

    /** Undoes one {@link #pin}. */
    public void unpin(int frame) {
        if (!isPinned(frame)) {
            throw new IllegalStateException("cannot unpin frame " + frame + ": it is not pinned");
        }
        drop(frame, 1);
    }

    /** Undoes all of a frame's pins, if it has any. */
    public void dropAll(int frame) {
        if (frames.isPinned(frame)) {
            drop(frame, frames.pins[frame]);
        }
    }

    private void drop(int frame, int count) {
        listener.deliver();
        frames.pins[frame] -= count;
        if (frames.pins[frame] == 0) {
            frames.pinned--;
            listener.unpinned(frame);
        }
    }
}
