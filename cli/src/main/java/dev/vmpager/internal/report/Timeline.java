package dev.vmpager.internal.report;

import dev.vmpager.internal.analysis.WorkingSetWindow;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.profile.Rerun;
import java.util.ArrayList;
import java.util.List;

/**
 * Faults and the working set over time, which is counted in references.
 *
 * @param window the references that the working set looks back over
 * @param thrashing where the working set does not fit and its pages keep faulting. A live run does not know its working
 *     set, so the summary's rule counts every fault on an evicted page instead, and asks for a higher rate.
 */
record Timeline(long window, List<Stretch> stretches, List<Span> thrashing) {
    private static final int MAX_STRETCHES = 300;
    private static final int MIN_STRETCH = 400;
    private static final int WINDOWS_IN_A_RUN = 10;
    private static final long MAX_WINDOW = 1_000_000;
    /** With a hit at 100 ns and a fault at 100 us, one fault in so many references takes half of the time. */
    private static final int WORKING_SET_FAULT_ONE_IN = 1000;
    /** Fewer in a whole span are an accident, not a phase. */
    private static final int MIN_SPAN_FAULTS = 50;

    /**
     * Some references in a row.
     *
     * @param workingSetFaults the faults on pages that were in the working set, which enough memory would have kept
     * @param workingSet its largest size, in pages
     */
    record Stretch(long start, long end, long faults, long workingSetFaults, int workingSet) {}

    record Span(long start, long end, long faults) {}

    static Timeline of(Recording recording) {
        long length = recording.string().length();
        long window = roundDown(Math.min(MAX_WINDOW, Math.max(10, length / WINDOWS_IN_A_RUN)));
        long count = Math.max(Math.min(length, 12), Math.min(MAX_STRETCHES, length / MIN_STRETCH));
        Rerun rerun = new Rerun(recording);
        WorkingSetWindow set = new WorkingSetWindow(recording.string(), window);
        long[] lastUses = new long[recording.string().distinctPages()];
        long coldStart = 0;
        long time = 0;
        List<Stretch> stretches = new ArrayList<>();
        for (long i = 1; i <= count; i++) {
            long start = time;
            long faults = 0;
            long inSet = 0;
            int peak = 0;
            for (long end = length * i / count; time < end && rerun.next() && set.next(); ) {
                coldStart = rerun.isColdStart() ? time : coldStart;
                if (rerun.faulted()) {
                    faults++;
                    inSet += lastUses[rerun.pageId()] > Math.max(coldStart, time - window) ? 1 : 0;
                }
                lastUses[rerun.pageId()] = ++time;
                peak = Math.max(peak, set.size());
            }
            stretches.add(new Stretch(start, time, faults, inSet, peak));
        }
        return new Timeline(
                window, stretches, thrashing(stretches, recording.result().frames()));
    }

    /** Joins the thrashing stretches, across gaps of one. */
    private static List<Span> thrashing(List<Stretch> stretches, int frames) {
        List<Span> spans = new ArrayList<>();
        for (Stretch stretch : stretches) {
            long length = stretch.end() - stretch.start();
            if (stretch.workingSet() > frames && stretch.workingSetFaults() * WORKING_SET_FAULT_ONE_IN >= length) {
                Span span = new Span(stretch.start(), stretch.start(), 0);
                if (!spans.isEmpty() && spans.get(spans.size() - 1).end() + length + 1 >= stretch.start()) {
                    span = spans.remove(spans.size() - 1);
                }
                spans.add(new Span(span.start(), stretch.end(), span.faults() + stretch.workingSetFaults()));
            }
        }
        spans.removeIf(span -> span.faults() < MIN_SPAN_FAULTS);
        return spans;
    }

    /** To 1, 2 or 5 times a power of ten. */
    private static long roundDown(long value) {
        long power = 1;
        while (power * 10 <= value) {
            power *= 10;
        }
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }
}
