package dev.vmpager.internal.policies;

import java.util.Arrays;

/** A queue of frames, oldest first, in which any frame can be removed in constant time. */
final class FrameQueue {
    private static final int ABSENT = -1;

    /** The links form a ring through one extra node, which stands before the oldest and after the newest. */
    private final int end;

    private final int[] older;
    private final int[] newer;

    FrameQueue(int frames) {
        end = frames;
        older = new int[frames + 1];
        newer = new int[frames + 1];
        Arrays.fill(newer, ABSENT);
        older[end] = end;
        newer[end] = end;
    }

    boolean contains(int frame) {
        return newer[frame] != ABSENT;
    }

    int oldest() {
        return newer[end];
    }

    void addNewest(int frame) {
        int newest = older[end];
        newer[newest] = frame;
        older[frame] = newest;
        newer[frame] = end;
        older[end] = frame;
    }

    void remove(int frame) {
        newer[older[frame]] = newer[frame];
        older[newer[frame]] = older[frame];
        newer[frame] = ABSENT;
    }

    void moveToNewest(int frame) {
        remove(frame);
        addNewest(frame);
    }
}
