package dev.vmpager.internal.profile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds how much of each fetched page is used before it leaves, and credits that to the walk that fetched it. */
final class PageUse {
    /** A page is tracked in at most so many equal parts: a 4 KiB page by the word. */
    private static final int MAX_PARTS = 1024;

    private final int parts;
    private final int partShift;
    private final long[] @Nullable [] touched;
    private final @Nullable Walk[] fetchers;

    PageUse(int frames, int pageSize) {
        parts = Math.min(MAX_PARTS, pageSize);
        partShift = Integer.numberOfTrailingZeros(pageSize / parts);
        touched = new long[frames][];
        fetchers = new Walk[frames];
    }

    /** A page has arrived in this frame, so the one that was there has left. */
    void fetched(int frame, Walk fetcher) {
        settle(frame);
        fetchers[frame] = fetcher;
    }

    void touch(int frame, int offset, int width) {
        long[] bits = touched[frame];
        if (bits == null) {
            bits = new long[(parts + Long.SIZE - 1) / Long.SIZE];
            touched[frame] = bits;
        }
        int last = Math.min(parts - 1, (offset + width - 1) >>> partShift);
        for (int part = offset >>> partShift; part <= last; part++) {
            bits[part / Long.SIZE] |= 1L << part;
        }
    }

    /** The run has ended. */
    void settleAll() {
        for (int frame = 0; frame < fetchers.length; frame++) {
            settle(frame);
        }
    }

    private void settle(int frame) {
        Walk fetcher = fetchers[frame];
        long[] bits = touched[frame];
        if (fetcher != null && bits != null) {
            int used = 0;
            for (long word : bits) {
                used += Long.bitCount(word);
            }
            fetcher.usedPages += (double) used / parts;
            Arrays.fill(bits, 0);
        }
    }
}
