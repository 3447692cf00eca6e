package dev.vmpager.internal.profile;

import java.util.Arrays;

/** An estimate of a median in little space: the mean of the values in the median's power of two. */
final class Median {
    private long[] counts = new long[0];
    private double[] sums = new double[0];
    private long count;

    void add(long value) {
        int bucket = Long.SIZE - Long.numberOfLeadingZeros(value);
        if (bucket >= counts.length) {
            counts = Arrays.copyOf(counts, bucket + 1);
            sums = Arrays.copyOf(sums, bucket + 1);
        }
        counts[bucket]++;
        sums[bucket] += (double) value;
        count++;
    }

    long count() {
        return count;
    }

    /** 0 if there are no values. */
    long value() {
        long seen = 0;
        for (int bucket = 0; bucket < counts.length; bucket++) {
            seen += counts[bucket];
            if (2 * seen >= count) {
                return Math.round(sums[bucket] / counts[bucket]);
            }
        }
        return 0;
    }
}
