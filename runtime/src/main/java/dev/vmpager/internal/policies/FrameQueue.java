package dev.vmpager.internal.policies;

import java.util.Arrays;

/** A queue of frames, oldest first, in which any frame can be removed in constant time. */
final class FrameQueue {
    static final int NONE = -1;

    /** The links form a ring through one extra node, which stands before the oldest and after the newest. */
    private final int end;

    private final int[] older;
    private final int[] newer;
    private int size;

    FrameQueue(int frames) {
        end = frames;
        older = new int[frames + 1];
        newer = new int[frames + 1];
        Arrays.fill(newer, NONE);
        older[end] = end;
        newer[end] = end;
    }

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean contains(int frame) {
        return newer[frame] != NONE;
    }

    int oldest() {
        return newer[end];
    }

    int newest() {
        return older[end];
    }

    /** The next newer frame, or {@link #NONE} after the newest. */
    int after(int frame) {
        return newer[frame] == end ? NONE : newer[frame];
    }

    void addNewest(int frame) {
        int newest = older[end];
        newer[newest] = frame;
        older[frame] = newest;
        newer[frame] = end;
        older[end] = frame;
        size++;
    }

    void remove(int frame) {
        newer[older[frame]] = newer[frame];
        older[newer[frame]] = older[frame];
        newer[frame] = NONE;
        size--;
    }

    void moveToNewest(int frame) {
        if (frame != newest()) {
            remove(frame);
            addNewest(frame);
        }
    }
}
