package dev.vmpager.internal.replay;

import dev.vmpager.internal.trace.ReferenceKind;
import java.util.Arrays;

/**
 * Shortens a reference string without changing LRU's or OPT's counts in any memory of {@code pages} frames or more. It cuts
 * the string into stretches of that many distinct pages, and keeps only each page's first and last reference in a stretch:
 * neither policy would evict the page between them. This is a form of the "safely allowed drop" of Kaplan, Smaragdakis
 * and Wilson, "Flexible reference trace reduction for VM simulations", 2003.
 */
public final class Reduction {
    private static final int ABSENT = -1;

    private final ReferenceString whole;
    private final ReferenceString reduced;

    /** For each page, its place among the stretch's, which are in order of first reference. */
    private final int[] places;

    private final int[] ids;
    private final int[] kinds;
    private final boolean[] laterWritten;
    private final long[] firstTimes;
    private final long[] lastTimes;
    private int count;

    private Reduction(ReferenceString whole, int pages, long heapBytes) {
        this.whole = whole;
        reduced = new ReferenceString(1, heapBytes);
        places = new int[whole.distinctPages()];
        Arrays.fill(places, ABSENT);
        ids = new int[pages];
        kinds = new int[pages];
        laterWritten = new boolean[pages];
        firstTimes = new long[pages];
        lastTimes = new long[pages];
    }

    /** A finished string of page numbers, which the caller must close. */
    public static ReferenceString of(ReferenceString whole, int pages, long heapBytes) {
        return new Reduction(whole, pages, heapBytes).run();
    }

    private ReferenceString run() {
        Pass pass = whole.pass();
        for (long time = 0; pass.next(); time++) {
            if (pass.isColdStart()) {
                endStretch();
                reduced.evictAll();
            }
            take(pass, time);
        }
        endStretch();
        if (pass.isColdStart()) {
            reduced.evictAll();
        }
        reduced.finish();
        return reduced;
    }

    private void take(Pass pass, long time) {
        int place = places[pass.id()];
        if (place != ABSENT) {
            laterWritten[place] |= pass.modifies();
            lastTimes[place] = time;
            return;
        }
        if (count == ids.length) {
            endStretch();
        }
        places[pass.id()] = count;
        ids[count] = pass.id();
        kinds[count] = pass.kind();
        laterWritten[count] = false;
        firstTimes[count] = time;
        lastTimes[count++] = time;
    }

    /** Merges the first references, which are in order, with the last ones. */
    private void endStretch() {
        long[] lasts = new long[count];
        int repeated = 0;
        for (int place = 0; place < count; place++) {
            if (lastTimes[place] != firstTimes[place]) {
                lasts[repeated++] = (lastTimes[place] - firstTimes[0]) * ids.length + place;
            }
        }
        Arrays.sort(lasts, 0, repeated);
        for (int first = 0, last = 0; first < count || last < repeated; ) {
            int place = last < repeated ? (int) (lasts[last] % ids.length) : ABSENT;
            if (first < count && (place == ABSENT || firstTimes[first] < lastTimes[place])) {
                places[ids[first]] = ABSENT;
                reduced.reference(whole.page(ids[first]), 1, kinds[first++]);
            } else {
                reduced.reference(
                        whole.page(ids[place]), 1, laterWritten[place] ? ReferenceKind.WRITE : ReferenceKind.READ);
                last++;
            }
        }
        count = 0;
    }
}
