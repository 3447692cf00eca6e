package dev.vmpager.internal.policies;

/** A binary heap of frames, ordered by a rank and then by a tie-breaker, in which any frame can be found. */
final class FrameHeap {
    private final int[] heap;
    /** Each frame's index in the heap, which starts at 1, or 0. */
    private final int[] places;

    private final long[] ranks;
    private final long[] ties;
    private int size;

    FrameHeap(int frames) {
        heap = new int[frames + 1];
        places = new int[frames];
        ranks = new long[frames];
        ties = new long[frames];
    }

    boolean isEmpty() {
        return size == 0;
    }

    int lowest() {
        return heap[1];
    }

    /** Adds a frame, or moves it. */
    void put(int frame, long rank, long tie) {
        ranks[frame] = rank;
        ties[frame] = tie;
        settle(frame, places[frame] != 0 ? places[frame] : ++size);
    }

    void remove(int frame) {
        int place = places[frame];
        if (place != 0) {
            places[frame] = 0;
            int last = heap[size--];
            if (last != frame) {
                settle(last, place);
            }
        }
    }

    private void settle(int frame, int hole) {
        while (hole > 1 && isBefore(frame, heap[hole / 2])) {
            set(hole, heap[hole / 2]);
            hole /= 2;
        }
        for (int child = 2 * hole; child <= size; child = 2 * hole) {
            if (child < size && isBefore(heap[child + 1], heap[child])) {
                child++;
            }
            if (!isBefore(heap[child], frame)) {
                break;
            }
            set(hole, heap[child]);
            hole = child;
        }
        set(hole, frame);
    }

    private void set(int place, int frame) {
        heap[place] = frame;
        places[frame] = place;
    }

    private boolean isBefore(int a, int b) {
        return ranks[a] != ranks[b] ? ranks[a] < ranks[b] : ties[a] < ties[b];
    }
}
