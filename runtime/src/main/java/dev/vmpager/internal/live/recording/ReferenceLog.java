package dev.vmpager.internal.live.recording;

import dev.vmpager.internal.jvm.JvmThreads;
import dev.vmpager.internal.sites.Origins;
import dev.vmpager.internal.sites.Sites;
import jdk.internal.vm.annotation.ForceInline;

/**
 * A log of every reference, with its thread. Each is noted before the pager makes it, at the position of the pager's
 * clock. If a full stack or full swap then stops it, the clock stands still and the next note replaces it, so the log holds
 * just what the pager counted.
 */
public final class ReferenceLog extends Log {
    /** The time at which the batch that is being noted ends. */
    private long limit = BATCH;

    public ReferenceLog(ReferenceRecorder recorder, Sites sites, Origins origins) {
        super(recorder, sites, origins, 8, 3);
    }

    @ForceInline
    public boolean hasRoom(long time) {
        return time != limit;
    }

    public void ensureRoom(long time) {
        if (!hasRoom(time)) {
            makeRoom(time);
            limit = time + BATCH;
        }
    }

    /** Notes a reference for which there {@link #hasRoom is room}. Its {@code ids} are {@link ChargeCache#idsOf}. */
    @ForceInline
    public void note(long time, long address, int width, int access, long ids) {
        putReference(time, address, width, access, ids, JvmThreads.currentId());
    }

    @Override
    @ForceInline
    public void amend(long time) {
        markAmended(time);
    }

    @Override
    public ReferenceRecorder flush(long time) {
        drain(time);
        return recorder;
    }

    @Override
    void pass(long start, long end) {
        recorder.record(this, start, end);
    }

    public long thread(long position) {
        return word(position, SHAPE) >>> OWN_SHIFT;
    }
}
