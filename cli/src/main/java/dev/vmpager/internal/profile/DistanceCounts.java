package dev.vmpager.internal.profile;

import dev.vmpager.internal.analysis.LruCurve;
import dev.vmpager.internal.analysis.StackDistances;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.reduced.ReducedReader;
import dev.vmpager.internal.trace.reduced.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Counts a reduced trace's faults by stack distance as the trace is first read, and finds each page's owner. */
final class DistanceCounts extends VisitDistances {
    /** Faults by their distance. */
    private static final class Histogram {
        private long[] counts = new long[1 << 10];

        void add(int distance) {
            if (distance >= counts.length) {
                counts = Arrays.copyOf(counts, 2 * distance);
            }
            counts[distance]++;
        }

        /** As {@link LruCurve} takes them. */
        long[] byMostFrames(int pages) {
            long[] faults = new long[pages + 1];
            for (int distance = 0; distance < counts.length; distance++) {
                faults[distance == StackDistances.FIRST_TOUCH ? pages : Math.min(pages, distance - 1)] +=
                        counts[distance];
            }
            return faults;
        }
    }

    final PageOwners owners = new PageOwners(0);
    final List<RunStage> stages = new ArrayList<>();

    private final Histogram all = new Histogram();
    private final Histogram onNewMemory = new Histogram();
    private final Histogram usersRefaults = new Histogram();
    private final List<ReducedReader.Walk> walks;
    private int frames;
    private int pages;

    /** The list of walks may still be growing. */
    DistanceCounts(int frames, List<ReducedReader.Walk> walks) {
        this.frames = frames;
        this.walks = walks;
    }

    @Override
    void faulted(Visit visit, int distance) {
        ReducedReader.Walk walk = walks.get(visit.walk);
        pages = Math.max(pages, visit.pageId + 1);
        all.add(distance);
        if (visit.kind == ReferenceKind.ALLOCATE) {
            onNewMemory.add(distance);
        } else if (distance != StackDistances.FIRST_TOUCH && walk.site().isUsers()) {
            usersRefaults.add(distance);
        }
        owners.vote(visit.pageId, walk.origin());
    }

    @Override
    public boolean grown(int toFrames, long references) {
        endStage(references);
        frames = toFrames;
        return true;
    }

    void endStage(long references) {
        stages.add(new RunStage(
                frames,
                references,
                List.copyOf(walks),
                new LruCurve(references, all.byMostFrames(pages), onNewMemory.byMostFrames(pages)),
                new LruCurve(references, usersRefaults.byMostFrames(pages), new long[pages + 1])));
    }
}
