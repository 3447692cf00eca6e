package dev.vmpager.internal.profile;

/**
 * Remembers where in each page each walk last refaulted. The table is bounded, and a collision forgets, which can only
 * make a pattern look weaker than it is.
 */
final class Returns {
    enum Kind {
        FIRST,
        SAME_BYTES,
        OTHER_BYTES
    }

    private static final long MIX = 0x9E3779B97F4A7C15L;
    private static final int MIN_BUCKETS = 1 << 16;
    private static final int MAX_BUCKETS = 1 << 22;

    private final long[] keys;
    private final int[] offsets;

    Returns(int pages) {
        int buckets = (int) Math.max(MIN_BUCKETS, Math.min(MAX_BUCKETS, 32L * Integer.highestOneBit(pages)));
        keys = new long[buckets];
        offsets = new int[buckets];
    }

    Kind note(Walk walk, int pageId, int offset) {
        long key = ((walk.key + 1) * MIX + pageId) * MIX;
        int bucket = (int) (key >>> Long.numberOfLeadingZeros(keys.length - 1L));
        Kind kind = keys[bucket] != key ? Kind.FIRST : offsets[bucket] == offset ? Kind.SAME_BYTES : Kind.OTHER_BYTES;
        keys[bucket] = key;
        offsets[bucket] = offset;
        return kind;
    }
}
