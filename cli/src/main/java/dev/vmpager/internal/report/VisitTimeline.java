package dev.vmpager.internal.report;

import dev.vmpager.internal.paging.mechanisms.Thrashing;
import dev.vmpager.internal.profile.ReducedRecording;
import dev.vmpager.internal.report.Timeline.Span;
import dev.vmpager.internal.report.Timeline.Stretch;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.reduced.Visit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Makes a {@link Timeline} from a reduced trace. The working set is measured at each stretch's end, and a page counts as
 * in use from its visit's first reference to its last.
 */
final class VisitTimeline implements Visit.Listener {
    private final long length;
    private final long window;
    private final int count;
    private final double stretchesPerReference;
    private final long[] faults;
    private final long[] onNewMemory;

    /** How the working set changes from the end of the stretch before. */
    private final int[] growth;

    /** For each page, the first stretch in whose working set it has not been counted. */
    private final int[] countedUntil;

    private final BitSet touched = new BitSet();
    private final Thrashing thrashing = new Thrashing();
    private final List<Span> spans = new ArrayList<>();

    VisitTimeline(ReducedRecording recording) {
        length = recording.result().total("references");
        window = Timeline.windowFor(length);
        count = Timeline.stretchesFor(length);
        stretchesPerReference = (double) count / length;
        faults = new long[count];
        onNewMemory = new long[count];
        growth = new int[count + 1];
        countedUntil = new int[recording.faults().distinctPages()];
    }

    @Override
    public void arrived(Visit visit) {
        int stretch = Math.min(count - 1, stretchAt(visit.time));
        faults[stretch]++;
        if (visit.kind == ReferenceKind.ALLOCATE) {
            onNewMemory[stretch]++;
        } else if (touched.get(visit.pageId) && thrashing.refault(visit.time)) {
            Timeline.shade(spans, visit.time, length);
        }
        touched.set(visit.pageId);
    }

    @Override
    public void left(Visit visit) {
        int from = Math.max(countedUntil[visit.pageId], stretchAt(visit.time));
        int until = stretchAt(visit.lastUse + window);
        if (from < until) {
            growth[from]++;
            growth[until]--;
            countedUntil[visit.pageId] = until;
        }
    }

    /** Past the run's end, it is the number of stretches. */
    private int stretchAt(long time) {
        return (int) Math.max(0, Math.min(count, time * stretchesPerReference));
    }

    Timeline finish(List<Long> collectionTimes) {
        List<Stretch> stretches = new ArrayList<>();
        for (int i = 0, size = 0; i < count; i++) {
            size += growth[i];
            stretches.add(new Stretch(length * i / count, length * (i + 1) / count, faults[i], onNewMemory[i], size));
        }
        return new Timeline(
                window, stretches, thrashing.share(length) > 0 ? spans : List.of(), Timeline.thinned(collectionTimes));
    }
}
