package dev.vmpager.internal.policies;

import dev.vmpager.internal.text.BadInputException;

/**
 * A whole-number setting of a policy.
 *
 * @param base the default, or with {@code perFrames} its share of the frame count
 * @param perFrames 0 for a fixed default; otherwise the default is {@code base} for every so many frames
 */
public record Parameter(String key, String meaning, long min, long max, long base, int perFrames) {
    private static final long LONG_TIME = 1L << 50;
    private static final long MANY_PAGES = 1 << 28;

    static final Parameter INSERT = new Parameter("insert", "R when a page is loaded, 0 or 1", 0, 1, 1, 0);
    static final Parameter SEED = new Parameter("seed", "starts the random numbers", 0, Long.MAX_VALUE, 1, 0);
    static final Parameter TICK = new Parameter("tick", "references between ticks", 1, LONG_TIME, 1, 1);
    static final Parameter BITS = new Parameter("bits", "width of the register, 1 to 32", 1, 32, 8, 0);
    static final Parameter DECAY =
            new Parameter("decay", "references between halvings of all counts, or 0 for none", 0, LONG_TIME, 0, 0);
    static final Parameter TAU = new Parameter("tau", "the working set's window, in references", 0, LONG_TIME, 2, 1);
    static final Parameter SPREAD = pages("spread", "frames between the hands", 1, 2);
    static final Parameter KIN = pages("kin", "frames for new pages", 1, 4);
    static final Parameter KOUT = pages("kout", "evicted pages remembered", 1, 2);
    static final Parameter HIR = pages("hir", "frames for pages on trial, at least one", 1, 100);
    static final Parameter LIRS_GHOSTS = pages("ghosts", "evicted pages remembered", 1, 1);
    static final Parameter SMALL = pages("small", "frames for the small queue", 1, 10);
    static final Parameter S3_GHOSTS = pages("ghosts", "evicted pages remembered", 9, 10);
    static final Parameter THRESHOLD =
            new Parameter("threshold", "hits that earn a place in the main queue, 1 to 3", 1, S3Fifo.MAX_COUNT, 2, 0);

    private static Parameter pages(String key, String meaning, long base, int perFrames) {
        return new Parameter(key, meaning, 0, MANY_PAGES, base, perFrames);
    }

    long defaultFor(int frames) {
        return perFrames == 0 ? base : base * frames / perFrames;
    }

    /** The default as a formula, such as {@code 8} or {@code 9*frames/10}. */
    public String defaultText() {
        return perFrames == 0
                ? Long.toString(base)
                : (base == 1 ? "" : base + "*") + "frames" + (perFrames == 1 ? "" : "/" + perFrames);
    }

    long parse(String text) {
        String expected = key + " must be a whole number "
                + (max >= LONG_TIME ? "of at least " + min : "from " + min + " to " + max);
        try {
            long value = Long.parseLong(text);
            if (value < min || value > max) {
                throw new BadInputException(expected);
            }
            return value;
        } catch (NumberFormatException e) {
            throw new BadInputException(expected, e);
        }
    }
}
