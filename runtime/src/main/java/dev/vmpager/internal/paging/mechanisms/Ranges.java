package dev.vmpager.internal.paging.mechanisms;

import java.util.Arrays;

/** A number for each of some arrays, found by any of the array's pages. The arrays share no pages. */
final class Ranges {
    static final int NONE = -1;

    private static final int WORDS = 3;

    /** First page, end and value, in order of first page. */
    private long[] ranges = new long[0];

    private int size;

    /** The index of the range that holds {@code page}, or {@link #NONE}. */
    int find(long page) {
        int index = startingBy(page) - 1;
        return index >= 0 && page < end(index) ? index : NONE;
    }

    boolean isEmpty() {
        return size == 0;
    }

    long first(int index) {
        return ranges[index * WORDS];
    }

    long end(int index) {
        return ranges[index * WORDS + 1];
    }

    /** The number for {@code page}, or 0. */
    long valueAt(long page) {
        int index = find(page);
        return index == NONE ? 0 : ranges[index * WORDS + 2];
    }

    /** Gives a range its number. Two mappings of one file start at the same page, and the longer one counts. */
    void put(long first, long count, long value) {
        int index = find(first);
        if (index == NONE) {
            if (size * WORDS == ranges.length) {
                ranges = Arrays.copyOf(ranges, 2 * ranges.length + WORDS);
            }
            index = startingBy(first);
            System.arraycopy(ranges, index * WORDS, ranges, (index + 1) * WORDS, (size++ - index) * WORDS);
            ranges[index * WORDS] = first;
            ranges[index * WORDS + 1] = first;
        }
        ranges[index * WORDS + 1] = Math.max(end(index), first + count);
        ranges[index * WORDS + 2] = value;
    }

    void remove(long page) {
        int index = find(page);
        if (index != NONE) {
            System.arraycopy(ranges, (index + 1) * WORDS, ranges, index * WORDS, (--size - index) * WORDS);
        }
    }

    /** How many ranges start at or before {@code page}. */
    private int startingBy(long page) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (first(middle) <= page) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
