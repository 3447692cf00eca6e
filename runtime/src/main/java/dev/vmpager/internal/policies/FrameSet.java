package dev.vmpager.internal.policies;

/** A set of frames that can be walked in time proportional to its size. */
final class FrameSet {
    private final int[] members;
    /** One more than each frame's index among the members, or 0. */
    private final int[] places;

    private int size;

    FrameSet(int frames) {
        members = new int[frames];
        places = new int[frames];
    }

    int size() {
        return size;
    }

    /** Removing a member moves only the last one, so a walk from the last index down may remove as it goes. */
    int get(int index) {
        return members[index];
    }

    void add(int frame) {
        if (places[frame] == 0) {
            members[size] = frame;
            places[frame] = ++size;
        }
    }

    void remove(int frame) {
        int place = places[frame];
        if (place != 0) {
            int last = members[--size];
            members[place - 1] = last;
            places[last] = place;
            places[frame] = 0;
        }
    }

    /** Removes and returns some member. */
    int take() {
        int frame = members[--size];
        places[frame] = 0;
        return frame;
    }
}
