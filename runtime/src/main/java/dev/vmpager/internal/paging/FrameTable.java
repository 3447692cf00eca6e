package dev.vmpager.internal.paging;

import dev.vmpager.policy.Frames;

/** What each frame holds, and the list of free frames. */
final class FrameTable implements Frames {
    static final int REFERENCED = 1;
    static final int DIRTY = 2;
    /** The page's data was freed. It ages out like any other, so that counts do not depend on the collector. */
    static final int DEAD = 4;

    /** The page has been evicted, and waits on the free or the modified list. */
    static final int BUFFERED = 8;
    /** The page came in ahead of need, and has not been referenced since. */
    static final int PREPAGED = 16;
    /** The page was prepaged before its first touch, which is still to come. */
    static final int UNTOUCHED = 32;

    static final int READ_ONLY = 64;
    /** The states in which a reference must not be a plain hit. */
    private static final int TRAPS = BUFFERED | PREPAGED | READ_ONLY;

    static final int NO_SLOT = -1;

    /** Each frame's page. The sign bit is set while the frame traps, so that the hit path's comparison fails. */
    final long[] pages;

    final byte[] states;
    /** The swap slot that holds a copy of the frame's page, or {@link #NO_SLOT}. */
    final int[] slots;

    final int[] pins;
    int pinned;
    int peakResident;
    /** Virtual time, as far as the policy has been told. */
    long now;

    long writeBacks;
    long prepagedUsed;
    final Counters counters;

    private final Backing backing;
    private final int[] free;
    private int freeCount;

    FrameTable(int count, Backing backing, Counters counters) {
        this.counters = counters;
        this.backing = backing;
        pages = new long[count];
        states = new byte[count];
        slots = new int[count];
        pins = new int[count];
        free = new int[count];
        for (int frame = count - 1; frame >= 0; frame--) {
            pages[frame] = NO_PAGE;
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
        peakResident = Math.max(peakResident, resident() + 1);
        return free[--freeCount];
    }

    void release(int frame) {
        revoke(frame);
        pages[frame] = NO_PAGE;
        states[frame] = 0;
        slots[frame] = NO_SLOT;
        free[freeCount++] = frame;
    }

    /** The page whose bytes a frame holds, even if the policy has given it up. The frame is not free. */
    long pageIn(int frame) {
        return pages[frame] & Long.MAX_VALUE;
    }

    boolean has(int frame, int anyOf) {
        return (states[frame] & anyOf) != 0;
    }

    void flag(int frame, int bits) {
        assign(frame, pageIn(frame), states[frame] | bits);
    }

    void unflag(int frame, int bits) {
        assign(frame, pageIn(frame), states[frame] & ~bits);
    }

    void assign(int frame, long page, int state) {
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
    void use(int frame) {
        if (has(frame, PREPAGED)) {
            unflag(frame, PREPAGED | UNTOUCHED);
            prepagedUsed++;
        }
    }

    /** Marks a page as dead, and gives back its slot. */
    void kill(int frame) {
        int slot = slots[frame];
        slots[frame] = NO_SLOT;
        states[frame] |= DEAD;
        if (slot != NO_SLOT) {
            backing.freeSlot(slot);
        }
    }

    @Override
    public int count() {
        return pages.length;
    }

    @Override
    public long page(int frame) {
        return pages[frame] == NO_PAGE || has(frame, BUFFERED) ? NO_PAGE : pageIn(frame);
    }

    @Override
    public boolean isReferenced(int frame) {
        return (states[frame] & REFERENCED) != 0;
    }

    @Override
    public void clearReferenced(int frame) {
        revoke(frame);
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
        if (has(frame, DEAD)) {
            backing.writeDead(frame);
        } else if (backing.isInFile(pageIn(frame))) {
            backing.writeFile(frame, pageIn(frame));
            counters.add(Counter.FILE_WRITES, 1);
        } else {
            if (slots[frame] == NO_SLOT) {
                slots[frame] = backing.allocateSlot();
            }
            backing.writeOut(frame, slots[frame]);
        }
        revoke(frame);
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
