package dev.vmpager.internal.trace.visits;

import dev.vmpager.internal.jvm.LongWords;
import dev.vmpager.internal.jvm.RawMemory;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/** Finds how much of each fetched page is used before it leaves. */
public final class PageUse {
    /** A page is tracked in at most so many equal parts: a 4 KiB page by the word. */
    private static final int MAX_PARTS = 1024;

    private static final int PARTS_PER_WORD_SHIFT = 6;

    @Stable
    private final int parts;

    @Stable
    private final int partShift;
    /** For each frame. */
    @Stable
    private final int words;

    @Stable
    private final long[] touched;

    public PageUse(int frames, int pageSize) {
        parts = partsOf(pageSize);
        partShift = Integer.numberOfTrailingZeros(pageSize / parts);
        words = (parts + Long.SIZE - 1) / Long.SIZE;
        touched = new long[(int) Math.min(Integer.MAX_VALUE, (long) frames * words)];
    }

    static int partsOf(int pageSize) {
        return Math.min(MAX_PARTS, pageSize);
    }

    /** The share of a page that so many parts are. */
    public static double share(int usedParts, int pageSize) {
        return (double) usedParts / partsOf(pageSize);
    }

    /** The bytes may run past the page's end. */
    @ForceInline
    public void touch(int frame, int offset, int width) {
        int first = offset >>> partShift;
        int last = (offset + width - 1) >>> partShift;
        if ((first ^ last) >= Math.min(Long.SIZE, parts)) {
            touchMany(frame, first, Math.min(parts - 1, last));
        } else { // a shift takes its distance modulo 64
            touched[frame * words + (first >>> PARTS_PER_WORD_SHIFT)] |= (2L << last) - (1L << first);
        }
    }

    /** The same for a value of up to 8 bytes at a multiple of its size, in a live run. It checks no bounds. */
    @ForceInline
    void touchValue(int frame, long offset, int width) {
        long first = offset >>> partShift;
        long word = LongWords.offsetOf((long) frame * words + (first >>> PARTS_PER_WORD_SHIFT));
        long bits = (partShift >= 2 ? width >>> partShift | 1 : (2L << ((width - 1) >>> partShift)) - 1) << first;
        RawMemory.put(touched, word, Long.BYTES, RawMemory.get(touched, word, Long.BYTES) | bits);
    }

    @DontInline
    private void touchMany(int frame, int first, int last) {
        long mask = -1L << first;
        for (int word = first / Long.SIZE; word < last / Long.SIZE; word++) {
            touched[frame * words + word] |= mask;
            mask = -1L;
        }
        touched[frame * words + last / Long.SIZE] |= mask & (-1L >>> ~last);
    }

    /** The frame's page leaves. Returns the parts of it that were used. */
    public int take(int frame) {
        int used = 0;
        for (int word = frame * words; word < (frame + 1) * words; word++) {
            used += Long.bitCount(touched[word]);
            touched[word] = 0;
        }
        return used;
    }
}
