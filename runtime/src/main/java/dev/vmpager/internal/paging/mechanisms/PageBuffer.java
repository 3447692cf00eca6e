package dev.vmpager.internal.paging.mechanisms;

import dev.vmpager.internal.paging.io.PageWriter;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.paging.tables.FrameList;
import dev.vmpager.internal.paging.tables.FrameTable;

/**
 * Page buffering, as in VMS. An evicted page waits in its frame, on the free list or, if it is dirty, on the modified
 * list, and a reference in the meantime is a soft fault. The modified list is written a cluster at a time.
 */
public final class PageBuffer {
    public final int target;

    private final FrameTable frames;
    private final PageWriter writer;
    private final Counters counters;
    private final int cluster;
    private final FrameList free;
    private final FrameList modified;
    private final boolean[] isModified;

    public PageBuffer(MechanismSettings mechanisms, FrameTable frames, PageWriter writer) {
        this.frames = frames;
        this.writer = writer;
        counters = frames.counters;
        target = mechanisms.buffer();
        cluster = mechanisms.writeCluster();
        free = new FrameList(frames.count());
        modified = new FrameList(free);
        isModified = new boolean[frames.count()];
        counters.list(Counter.SOFT_FAULTS, Counter.WRITE_CLUSTERS);
    }

    public int size() {
        return free.size() + modified.size();
    }

    /** Does whatever writing must come before {@link #add}, which then cannot fail. */
    public void makeRoom() {
        if (modified.size() >= cluster) {
            writeModified();
        }
    }

    public void add(int frame) {
        isModified[frame] = frames.isDirty(frame);
        (isModified[frame] ? modified : free).add(frame);
        frames.flag(frame, FrameTable.BUFFERED);
    }

    public void remove(int frame) {
        (isModified[frame] ? modified : free).remove(frame);
        frames.unflag(frame, FrameTable.BUFFERED);
    }

    /** The clean frame that has waited longest. The buffer is not empty. */
    public int oldestClean() {
        if (free.size() == 0) {
            writeModified();
        }
        return free.oldest();
    }

    /** No page changes list until all are written, so that a retry after a full swap file ends the same way. */
    private void writeModified() {
        for (int frame = modified.oldest(); frame != FrameList.END; frame = modified.after(frame)) {
            writer.writeBack(frame);
        }
        while (modified.size() > 0) {
            int frame = modified.oldest();
            remove(frame);
            add(frame);
        }
        counters.add(Counter.WRITE_CLUSTERS, 1);
    }
}
