package dev.vmpager.internal.profile;

import dev.vmpager.internal.trace.reduced.Visit;

import dev.vmpager.internal.analysis.StackDistances;

import dev.vmpager.internal.analysis.LruCurve;

import dev.vmpager.internal.trace.ReferenceKind;

import dev.vmpager.internal.trace.reduced.ReducedReader;

import java.util.List;

import java.util.Arrays;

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
                faults[distance == StackDistances.FIRST_TOUCH ? pages : Math.min(pages, distance - 1)] += counts[distance];
            }
            return faults;
        }
    }

    final PageOwners owners = new PageOwners(0);

    private final Histogram all = new Histogram();
    private final Histogram onNewMemory = new Histogram();
    private final Histogram usersRefaults = new Histogram();
    private final List<ReducedReader.Walk> walks;

    /** The list of walks may still be growing. */
    DistanceCounts(int frames, List<ReducedReader.Walk> walks) {
        super(frames);
        this.walks = walks;
    }

    @Override
    void faulted(Visit visit, int distance) {
        ReducedReader.Walk walk = walks.get(visit.walk);
        all.add(distance);
        if (visit.kind == ReferenceKind.ALLOCATE) {
            onNewMemory.add(distance);
        } else if (distance != StackDistances.FIRST_TOUCH && walk.site().isUsers()) {
            usersRefaults.add(distance);
        }
        owners.vote(visit.pageId, walk.origin());
    }

    LruCurve ofAll(long references, int pages) {
        return new LruCurve(references, all.byMostFrames(pages), onNewMemory.byMostFrames(pages));
    }

    LruCurve ofUsersRefaults(long references, int pages) {
        return new LruCurve(references, usersRefaults.byMostFrames(pages), new long[pages + 1]);
    }
}
