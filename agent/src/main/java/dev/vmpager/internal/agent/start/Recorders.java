package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.live.recording.ReferenceLog;
import dev.vmpager.internal.live.recording.ReferenceRecorder;
import dev.vmpager.internal.live.recording.VisitLog;
import dev.vmpager.internal.options.Config;
import dev.vmpager.internal.sites.Site;
import java.util.List;

/** Passes a run's references to whichever recorders are open.  */
final class Recorders implements ReferenceRecorder {
    private static final TraceRecorder[] NONE = {};

    private final boolean onlyReduces;
    private TraceRecorder[] open = NONE;

    /** For the traces that these options ask for. */
    Recorders(Config config) {
        onlyReduces = config.trace() == null;
    }

    @Override
    public boolean onlyReduces() {
        return onlyReduces;
    }

    /** An action that opens these, until the run's end. */
    Runnable opening(List<TraceRecorder> recorders) {
        TraceRecorder[] all = recorders.toArray(NONE);
        return new Runnable() {
            @Override
            public void run() {
                open = all;
            }
        };
    }

    @Override
    public void record(ReferenceLog log, long start, long end) {
        for (TraceRecorder recorder : open) {
            recorder.record(log, start, end);
        }
    }

    @Override
    public void record(VisitLog log, long start, long end) {
        for (TraceRecorder recorder : open) {
            recorder.record(log, start, end);
        }
    }

    @Override
    public void evictedAll() {
        for (TraceRecorder recorder : open) {
            recorder.evictedAll();
        }
    }

    @Override
    public void collected(long count) {
        for (TraceRecorder recorder : open) {
            recorder.collected(count);
        }
    }

    @Override
    public void forget(List<Site> dropped) {
        for (TraceRecorder recorder : open) {
            recorder.forget(dropped);
        }
    }

    @Override
    public void finish() {
        for (TraceRecorder recorder : open) {
            recorder.finish();
        }
        open = NONE;
    }
}
