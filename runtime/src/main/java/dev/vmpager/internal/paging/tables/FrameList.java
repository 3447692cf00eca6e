package dev.vmpager.internal.paging.tables;

/** A list of frames, oldest first. Lists that never hold the same frame can share their links. */
public final class FrameList {
    public static final int END = -1;

    private final int[] older;
    private final int[] newer;
    private int oldest = END;
    private int newest = END;
    private int size;

    public FrameList(int frames) {
        older = new int[frames];
        newer = new int[frames];
    }

    /** An empty list with the links of {@code sibling}. */
    public FrameList(FrameList sibling) {
        older = sibling.older;
        newer = sibling.newer;
    }

    public int size() {
        return size;
    }

    public int oldest() {
        return oldest;
    }

    public int after(int frame) {
        return newer[frame];
    }

    public void add(int frame) {
        older[frame] = newest;
        newer[frame] = END;
        if (newest == END) {
            oldest = frame;
        } else {
            newer[newest] = frame;
        }
        newest = frame;
        size++;
    }

    public void remove(int frame) {
        if (older[frame] == END) {
            oldest = newer[frame];
        } else {
            newer[older[frame]] = newer[frame];
        }
        if (newer[frame] == END) {
            newest = older[frame];
        } else {
            older[newer[frame]] = older[frame];
        }
        size--;
    }
}
