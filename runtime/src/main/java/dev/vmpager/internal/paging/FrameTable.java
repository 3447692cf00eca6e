package dev.vmpager.internal.paging;

import dev.vmpager.policy.Frames;

/** What each frame holds, and the list of free frames. */
final class FrameTable implements Frames {
    static final int REFERENCED = 1;
    static final int DIRTY = 2;
    /** The page's data was freed. It ages out like any other, so that counts do not depend on the collector. */
    static final int DEAD = 4;

    static final int NO_SLOT = -1;

    final long[] pages;
    final byte[] states;
    /** The swap slot that holds a copy of the frame's page, or {@link #NO_SLOT}. */
    final int[] slots;

    final int[] pins;
    int pinned;
    /** Virtual time, as far as the policy has been told. */
    long now;

    long writeBacks;

    private final Backing backing;
    private final int[] free;
    private int freeCount;

    FrameTable(int count, Backing backing) {
        this.backing = backing;
        pages = new long[count];
        states = new byte[count];
        slots = new int[count];
        pins = new int[count];
        free = new int[count];
        for (int frame = count - 1; frame >= 0; frame--) {
            release(frame);
        }
    }

    boolean hasFree() {
        return freeCount > 0;
    }

    int resident() {
        return pages.length - freeCount;
    }

    int takeFree() {
        return free[--freeCount];
    }

    void release(int frame) {
        pages[frame] = NO_PAGE;
        states[frame] = 0;
        slots[frame] = NO_SLOT;
        free[freeCount++] = frame;
    }

    boolean isDead(int frame) {
        return (states[frame] & DEAD) != 0;
    }

    @Override
    public int count() {
        return pages.length;
    }

    @Override
    public long page(int frame) {
        return pages[frame];
    }

    @Override
    public boolean isReferenced(int frame) {
        return (states[frame] & REFERENCED) != 0;
    }

    @Override
    public void clearReferenced(int frame) {
        states[frame] = (byte) (states[frame] & ~REFERENCED);
    }

    @Override
    public boolean isDirty(int frame) {
        return (states[frame] & DIRTY) != 0;
    }

    @Override
    public void clean(int frame) {
        if (!isDirty(frame)) {
            return;
        }
        if (!isDead(frame)) {
            if (slots[frame] == NO_SLOT) {
                slots[frame] = backing.allocateSlot();
            }
            backing.writeOut(frame, slots[frame]);
        }
        states[frame] = (byte) (states[frame] & ~DIRTY);
        writeBacks++;
    }

    @Override
    public boolean isPinned(int frame) {
        return pins[frame] > 0;
    }

    @Override
    public long now() {
        return now;
    }
}
