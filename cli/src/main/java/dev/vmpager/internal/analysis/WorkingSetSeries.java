package dev.vmpager.internal.analysis;

import dev.vmpager.internal.replay.ReferenceString;
import java.util.ArrayList;
import java.util.List;

/** The size of the working set over time, in pages. The mean and the peak are over every reference. */
public record WorkingSetSeries(long window, double mean, int peak, List<Point> points) {
    /**
     * One stretch of time.
     *
     * @param time the number of references at its end
     * @param size the size at its end
     * @param peak the largest size during it
     */
    public record Point(long time, int size, int peak) {}

    /** Measures a string in at most {@code maxPoints} equal stretches, waiting for it to be finished. */
    public static WorkingSetSeries of(ReferenceString string, long window, int maxPoints) {
        WorkingSetWindow set = new WorkingSetWindow(string, window);
        long length = string.length();
        long stretch = (length + maxPoints - 1) / maxPoints;
        List<Point> points = new ArrayList<>();
        double sum = 0;
        for (long time = 0; time < length; ) {
            int peak = 0;
            for (long end = Math.min(length, time + stretch); time < end && set.next(); time++) {
                peak = Math.max(peak, set.size());
                sum += set.size();
            }
            points.add(new Point(time, set.size(), peak));
        }
        int peak = points.stream().mapToInt(Point::peak).max().orElse(0);
        return new WorkingSetSeries(window, sum / Math.max(1, length), peak, List.copyOf(points));
    }
}
