package dev.vmpager.internal.paging;

import dev.vmpager.internal.paging.Mechanisms.Watermarks;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps frames free, so that a fault need not wait for a write-back. It evicts what the policy chooses, and writes each
 * dirty victim together with the dirty pages of the same aligned cluster, which stay resident.
 */
public final class PageDaemon {
    private final Watermarks marks;
    private final int cluster;
    private final FrameSupply supply;
    private final FrameTable frames;
    private final PageTable table;
    private final Counters counters;
    /** It stays awake if a full swap file interrupts it, and goes on where it was. */
    private volatile boolean awake;

    private volatile @Nullable Thread thread;

    PageDaemon(Watermarks marks, int cluster, FrameSupply supply, FrameTable frames, PageTable table) {
        this.marks = marks;
        this.cluster = cluster;
        this.supply = supply;
        this.frames = frames;
        this.table = table;
        counters = frames.counters;
        LockSupport.unpark(null); // loads the class now, and not on the fault path
        counters.list(
                Counter.DAEMON_RUNS, Counter.DAEMON_EVICTIONS, Counter.DAEMON_WRITE_BACKS, Counter.WRITE_CLUSTERS);
    }

    /** A fault is about to take a frame. In virtual time the daemon does all its work now. */
    void beforeLoad() {
        if (!awake && supply.spare() <= marks.low()) {
            awake = true;
            counters.add(Counter.DAEMON_RUNS, 1);
            LockSupport.unpark(thread);
        }
        if (awake && !marks.background()) {
            freeFrames(marks.high() + 1);
        }
    }

    /** Parks the daemon's own thread, which must not hold the pager's lock, until there is work. */
    public void awaitWork() {
        thread = Thread.currentThread();
        while (!awake) {
            Thread.interrupted(); // or parking would return at once, for ever
            LockSupport.park(this);
        }
    }

    /** One run on the daemon's own thread. If it fails, the next fault that is short of frames wakes it again. */
    void runInBackground() {
        try {
            supply.forgetVictim();
            freeFrames(marks.high());
        } finally {
            awake = false;
        }
    }

    private void freeFrames(int wanted) {
        while (supply.spare() < wanted && supply.canEvict()) {
            long before = frames.writeBacks;
            try {
                cleanCluster(supply.chooseVictim());
                supply.evictVictim();
            } finally {
                counters.add(Counter.DAEMON_WRITE_BACKS, frames.writeBacks - before);
            }
            counters.add(Counter.DAEMON_EVICTIONS, 1);
        }
        awake = false;
    }

    /** The victim goes last, so that it is still dirty if the cluster has to be tried again. */
    private void cleanCluster(int victim) {
        if (!frames.isDirty(victim)) {
            return;
        }
        long first = frames.pageIn(victim) / cluster * cluster;
        for (int i = 0; i < cluster && first + i >= 0; i++) {
            int frame = table.frameOf(first + i);
            if (frame != Pager.ABSENT && frame != victim && !frames.has(frame, FrameTable.BUFFERED)) {
                frames.clean(frame);
            }
        }
        frames.clean(victim);
        counters.add(Counter.WRITE_CLUSTERS, 1);
    }
}
