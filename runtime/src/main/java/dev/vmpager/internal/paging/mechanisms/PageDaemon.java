package dev.vmpager.internal.paging.mechanisms;

import dev.vmpager.internal.paging.io.PageWriter;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.Watermarks;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps frames free, so that a fault need not wait for a write-back. It evicts what the policy chooses, and writes each
 * dirty victim together with the dirty pages of the same aligned cluster, which stay resident.
 */
public final class PageDaemon {
    private final Watermarks marks;
    private final int cluster;
    private final PageWriter writer;
    private final FrameTable frames;
    private final PageTable table;
    private final Counters counters;
    /** It stays awake if a full swap file interrupts it, and goes on where it was. */
    private volatile boolean awake;

    private volatile @Nullable Thread thread;

    public PageDaemon(Watermarks marks, int cluster, PageWriter writer, FrameTable frames, PageTable table) {
        this.marks = marks;
        this.cluster = cluster;
        this.writer = writer;
        this.frames = frames;
        this.table = table;
        counters = frames.counters;
        LockSupport.unpark(null); // loads the class now, and not on the fault path
        counters.list(
                Counter.DAEMON_RUNS, Counter.DAEMON_EVICTIONS, Counter.DAEMON_WRITE_BACKS, Counter.WRITE_CLUSTERS);
    }

    /** A fault is about to take a frame. In virtual time the daemon does all its work now. */
    public void beforeLoad(Evictor supply) {
        if (!awake && supply.spare() <= marks.low()) {
            awake = true;
            counters.add(Counter.DAEMON_RUNS, 1);
            LockSupport.unpark(thread);
        }
        if (awake && !marks.background()) {
            freeFrames(supply, marks.high() + 1);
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
    public void runInBackground(Evictor supply) {
        try {

            freeFrames(supply, marks.high());
        } finally {
            awake = false;
        }
    }

    private void freeFrames(Evictor supply, int wanted) {
        while (supply.spare() < wanted && supply.canEvict()) {
            long before = counters.get(Counter.WRITE_BACKS);
            try {
                cleanCluster(supply.chooseVictim());
                supply.evict(supply.chooseVictim());
            } finally {
                counters.add(Counter.DAEMON_WRITE_BACKS, counters.get(Counter.WRITE_BACKS) - before);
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
            if (frame != PageTable.ABSENT && frame != victim && !frames.has(frame, FrameTable.BUFFERED)) {
                writer.writeBack(frame);
            }
        }
        writer.writeBack(victim);
        counters.add(Counter.WRITE_CLUSTERS, 1);
    }
}
