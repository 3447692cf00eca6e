package dev.vmpager.internal.threads;

import dev.vmpager.internal.jvm.JvmThreads;

/** Decides when the owner of the {@link PagerLock} has had its turn. That affects only the speed. */
final class Turns {
    /** How long a busy owner may keep others waiting. Long turns keep the pager's data in one core's cache. */
    private static final long TURN_NANOS = 4_000_000;
    /** The same for an owner that only reads, as it may be spinning until a waiter writes. */
    private static final long READING_TURN_NANOS = 100_000;
    /** An owner that has made no reference for this long is taken to be busy with something else. */
    private static final long IDLE_NANOS = 4_000;
    /** The time between later looks, each of which takes a cache line from the owner. */
    private static final long LOOK_NANOS = 16_000;
    /** A long turn is looked at less often: after this share of its length so far. */
    private static final int LOOKS_PER_TURN = 16;

    private final Progress progress;

    Turns(Progress progress) {
        this.progress = progress;
    }

    /** Waits for the owner's turn to end. Meanwhile other threads, the compiler's above all, may have this core. */
    void awaitEnd(PagerLock lock) {
        long start = System.nanoTime();
        long now = start;
        long writes = progress.writes();
        long lastWrite = start;
        while (now - start < TURN_NANOS && now - lastWrite < READING_TURN_NANOS) {
            Actor owner = lock.owner();
            if (owner == null || owner.isWaiting()) {
                return;
            }
            long before = progress.references();
            if (now != start) {
                JvmThreads.giveWay();
            }
            now = spinUntil(now + (now == start ? IDLE_NANOS : Math.max(LOOK_NANOS, (now - start) / LOOKS_PER_TURN)));
            if (progress.references() == before && !owner.inside) {
                return;
            }
            if (progress.writes() != writes) {
                writes = progress.writes();
                lastWrite = now;
            }
        }
    }

    private static long spinUntil(long deadline) {
        long now;
        while ((now = System.nanoTime()) < deadline) {
            Thread.onSpinWait();
        }
        return now;
    }
}
