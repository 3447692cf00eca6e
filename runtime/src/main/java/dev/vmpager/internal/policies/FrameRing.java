package dev.vmpager.internal.policies;

/** A set of frames in which a hand finds the next member in logarithmic time, however few there are. */
final class FrameRing {
    static final int NONE = -1;

    /** Level 0 has a bit for each frame; each level above has a bit for each word below that is not zero. */
    private final long[][] levels;

    FrameRing(int frames) {
        int height = 1;
        for (int words = frames >> 6; words > 0; words >>= 6) {
            height++;
        }
        levels = new long[height][];
        for (int level = 0; level < height; level++) {
            levels[level] = new long[(frames >> (6 * level) >> 6) + 2];
        }
    }

    void add(int frame) {
        for (int level = 0, bit = frame; level < levels.length; level++, bit >>= 6) {
            levels[level][bit >> 6] |= 1L << bit;
        }
    }

    void remove(int frame) {
        for (int level = 0, bit = frame; level < levels.length; level++, bit >>= 6) {
            levels[level][bit >> 6] &= ~(1L << bit);
            if (levels[level][bit >> 6] != 0) {
                return;
            }
        }
    }

    /** The first member at or after {@code hand}, going round, or {@link #NONE} if the set is empty. */
    int firstFrom(int hand) {
        int frame = next(0, hand);
        return frame != NONE ? frame : next(0, 0);
    }

    private int next(int level, int from) {
        long rest = levels[level][from >> 6] & (-1L << from);
        if (rest != 0) {
            return (from & ~63) + Long.numberOfTrailingZeros(rest);
        }
        int word = level + 1 == levels.length ? NONE : next(level + 1, (from >> 6) + 1);
        return word == NONE ? NONE : (word << 6) + Long.numberOfTrailingZeros(levels[level][word]);
    }
}
