package dev.vmpager.internal.trace.visits;

/**
 * Finds the frame that was used longest ago, where a hit has only stored the time. Each frame is filed under a time at
 * which it was used, and one whose time has moved on is filed again when it comes first. Most pages are not used after
 * the next fault, so they wait in a queue. Only the others need a heap.
 */
final class UseOrder {
    private final int frames;

    private final int[] queue;
    private final long[] queuedAt;
    private int head;
    private int queued;

    private final int[] heap;
    private final long[] heapedAt;
    private int heaped;

    UseOrder(int frames) {
        this.frames = frames;
        queue = new int[frames];
        queuedAt = new long[frames];
        heap = new int[frames];
        heapedAt = new long[frames];
    }

    /** Files a frame under a time that is later than that of any before it. */
    void add(int frame, long time) {
        int at = head + queued - (head + queued >= frames ? frames : 0);
        queue[at] = frame;
        queuedAt[at] = time;
        queued++;
    }

    /** Removes the frame that was used longest ago, and returns it. */
    int takeOldest(RecentPages pages) {
        while (true) {
            if (queued == 0 || (heaped > 0 && heapedAt[0] < queuedAt[head])) {
                int frame = heap[0];
                if (pages.lastUse(frame) == heapedAt[0]) {
                    heaped--;
                    sink(heap[heaped], heapedAt[heaped]);
                    return frame;
                }
                sink(frame, pages.lastUse(frame));
            } else {
                int frame = queue[head];
                long time = queuedAt[head];
                head = head + 1 == frames ? 0 : head + 1;
                queued--;
                if (pages.lastUse(frame) == time) {
                    return frame;
                }
                raise(frame, pages.lastUse(frame));
            }
        }
    }

    void clear() {
        queued = 0;
        heaped = 0;
    }

    /** Puts a frame in place of the heap's top. */
    private void sink(int frame, long time) {
        int at = 0;
        for (int child = 1; child < heaped; child = 2 * at + 1) {
            child += child + 1 < heaped && heapedAt[child + 1] < heapedAt[child] ? 1 : 0;
            if (heapedAt[child] >= time) {
                break;
            }
            heap[at] = heap[child];
            heapedAt[at] = heapedAt[child];
            at = child;
        }
        heap[at] = frame;
        heapedAt[at] = time;
    }

    private void raise(int frame, long time) {
        int at = heaped++;
        for (; at > 0 && heapedAt[(at - 1) / 2] > time; at = (at - 1) / 2) {
            heap[at] = heap[(at - 1) / 2];
            heapedAt[at] = heapedAt[(at - 1) / 2];
        }
        heap[at] = frame;
        heapedAt[at] = time;
    }
}
