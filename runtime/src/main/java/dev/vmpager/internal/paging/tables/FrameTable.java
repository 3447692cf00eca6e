package dev.vmpager.internal.paging.tables;

import dev.vmpager.policy.Frames;

/** What each frame holds, and the list of free frames. */
public final class FrameTable {
    public static final int MAX_FRAMES = 1 << 28;

    static final int REFERENCED = 1;
    public static final int DIRTY = 2;
    /** The page's data was freed. It ages out like any other, so that counts do not depend on the collector. */
    public static final int DEAD = 4;

    /** The page has been evicted, and waits on the free or the modified list. */
    public static final int BUFFERED = 8;
    /** The page came in ahead of need, and has not been referenced since. */
    public static final int PREPAGED = 16;
    /** The page was prepaged before its first touch, which is still to come. */
    public static final int UNTOUCHED = 32;

    public static final int READ_ONLY = 64;
    /** The states in which a reference must not be a plain hit. */
    private static final int TRAPS = BUFFERED | PREPAGED | READ_ONLY;

    public static final int NO_SLOT = -1;

    /** Each frame's page. The sign bit is set while the frame traps, so that the hit path's comparison fails. */
    public final long[] pages;

    public final byte[] states;
    /** The swap slot that holds a copy of the frame's page, or {@link #NO_SLOT}. */
    public final int[] slots;

    public final int[] pins;
    public int pinned;
    public int peakResident;
    /** Virtual time, as far as the policy has been told. */
    public long now;

    public final Counters counters;

    private final Backing backing;
    private final int[] free;
    private int freeCount;
    /** The frames in use or free. The arrays may have room for more. */
    private int count;

    public FrameTable(int count, Backing backing, Counters counters) {
        this.counters = counters;
        this.backing = backing;
        pages = new long[count];
        states = new byte[count];
        slots = new int[count];
        pins = new int[count];
        free = new int[count];
        for (int frame = 0; frame < count; frame++) {
            pages[frame] = Frames.NO_PAGE;
        }
        setCount(count);
    }

    /** Adds free frames, up to the number that it was made with. It can lose some only while all are free. */
    public void setCount(int frames) {
        if (frames < count) {
            if (resident() > 0) {
                throw new IllegalStateException("memory can shrink only while it is empty");
            }
            count = 0;
            freeCount = 0;
            peakResident = 0;
        }
        for (int frame = frames - 1; frame >= count; frame--) {
            release(frame);
        }
        count = frames;
    }

    public boolean hasFree() {
        return freeCount > 0;
    }

    public int resident() {
        return count - freeCount;
    }

    public int takeFree() {
        peakResident = Math.max(peakResident, resident() + 1);
        return free[--freeCount];
    }

    public void release(int frame) {
        revoke(frame);
        pages[frame] = Frames.NO_PAGE;
        states[frame] = 0;
        slots[frame] = NO_SLOT;
        free[freeCount++] = frame;
    }

    /** The page whose bytes a frame holds, even if the policy has given it up. The frame is not free. */
    public long pageIn(int frame) {
        return pages[frame] & Long.MAX_VALUE;
    }

    public boolean has(int frame, int anyOf) {
        return (states[frame] & anyOf) != 0;
    }

    public void flag(int frame, int bits) {
        assign(frame, pageIn(frame), states[frame] | bits);
    }

    public void unflag(int frame, int bits) {
        assign(frame, pageIn(frame), states[frame] & ~bits);
    }

    public void assign(int frame, long page, int state) {
        revoke(frame);
        states[frame] = (byte) state;
        pages[frame] = (state & TRAPS) == 0 ? page : page | Long.MIN_VALUE;
    }

    /** Comes before any change that gives a reference to the frame's page something to do. */
    private void revoke(int frame) {
        if (pages[frame] >= 0) {
            backing.revoke(pages[frame]);
        }
    }

    /** Notes a reference. The count comes last, so that a stack overflow cannot have it made twice. */
    public void use(int frame) {
        if (has(frame, PREPAGED)) {
            unflag(frame, PREPAGED | UNTOUCHED);
            counters.add(Counter.PREPAGED_USED, 1);
        }
    }

    /** Marks a page as dead, and gives back its slot. */
    public void kill(int frame) {
        int slot = slots[frame];
        slots[frame] = NO_SLOT;
        states[frame] |= DEAD;
        if (slot != NO_SLOT) {
            backing.freeSlot(slot);
        }
    }

    public int count() {
        return count;
    }

    /** The page that a policy may see in a frame, or {@link Frames#NO_PAGE}. */
    public long page(int frame) {
        return pages[frame] == Frames.NO_PAGE || has(frame, BUFFERED) ? Frames.NO_PAGE : pageIn(frame);
    }

    public boolean isReferenced(int frame) {
        return (states[frame] & REFERENCED) != 0;
    }

    public void clearReferenced(int frame) {
        revoke(frame);
        states[frame] = (byte) (states[frame] & ~REFERENCED);
    }

    public boolean isDirty(int frame) {
        return (states[frame] & DIRTY) != 0;
    }

    /** The page has been written back. */
    public void clearDirty(int frame) {
        revoke(frame);
        states[frame] = (byte) (states[frame] & ~DIRTY);
    }

    public boolean isPinned(int frame) {
        return pins[frame] > 0;
    }
}
