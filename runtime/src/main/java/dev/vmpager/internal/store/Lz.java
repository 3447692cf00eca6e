package dev.vmpager.internal.store;

import dev.vmpager.internal.jvm.RawMemory;

/**
 * A small LZ77 coder over raw memory. The JDK's {@code Deflater} takes locks, which the fault path must not, and is
 * several times slower. The code is a series of:
 *
 * <pre>
 * | 0 | count - 1 (7)  | that many bytes |  literals
 * | 1 | length - 4 (7) | distance (16)   |  a match
 * </pre>
 */
final class Lz {
    /** What {@link #compress} returns if the code would be too long. */
    static final int TOO_LONG = -1;

    private static final int MATCH = 0x80;
    private static final int MIN_MATCH = 4;
    private static final int MAX_MATCH = MIN_MATCH + MATCH - 1;
    private static final int MAX_DISTANCE = 0xFFFF;
    private static final int HASH_BITS = 10;

    private static final long SEEN_BASE = RawMemory.arrayBase(int[].class);

    /** Where four bytes with each hash were last seen. */
    private final int[] seen = new int[1 << HASH_BITS];

    /** Returns the length of the code. {@code to} has room for twice {@code bytes}. */
    int compress(long from, int bytes, long to, int limit) {
        RawMemory.zero(seen, SEEN_BASE, (long) Integer.BYTES * seen.length); // Arrays.fill is rewritten code
        long out = to;
        int coded = 0;
        for (int at = 1; at + MIN_MATCH <= bytes; ) {
            int word = (int) RawMemory.get(null, from + at, MIN_MATCH);
            int hash = (word * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
            int earlier = seen[hash];
            seen[hash] = at;
            if (at - earlier > MAX_DISTANCE || RawMemory.get(null, from + earlier, MIN_MATCH) != word) {
                at += 1 + ((at - coded) >> 6); // hurries over bytes that find no match
                continue;
            }
            int length = matchLength(from + earlier, from + at, Math.min(MAX_MATCH, bytes - at));
            out = putLiterals(from + coded, at - coded, out);
            RawMemory.put(null, out, 1, MATCH + length - MIN_MATCH);
            RawMemory.put(null, out + 1, 2, at - earlier);
            out += 3;
            at += length;
            coded = at;
        }
        out = putLiterals(from + coded, bytes - coded, out);
        return out - to <= limit ? (int) (out - to) : TOO_LONG;
    }

    private static int matchLength(long earlier, long at, int most) {
        int length = MIN_MATCH;
        while (length + 8 <= most && RawMemory.get(null, earlier + length, 8) == RawMemory.get(null, at + length, 8)) {
            length += 8;
        }
        while (length < most && RawMemory.get(null, earlier + length, 1) == RawMemory.get(null, at + length, 1)) {
            length++;
        }
        return length;
    }

    private static long putLiterals(long from, int count, long to) {
        long out = to;
        for (int done = 0; done < count; done += MATCH) {
            int run = Math.min(MATCH, count - done);
            RawMemory.put(null, out, 1, run - 1);
            RawMemory.copy(null, from + done, null, out + 1, run);
            out += 1 + run;
        }
        return out;
    }

    static void expand(long code, long to, int bytes) {
        long in = code;
        for (long out = to; out < to + bytes; ) {
            int control = (int) RawMemory.get(null, in++, 1) & 0xFF;
            if (control < MATCH) {
                RawMemory.copy(null, in, null, out, control + 1);
                in += control + 1;
                out += control + 1;
                continue;
            }
            long earlier = out - (RawMemory.get(null, in, 2) & MAX_DISTANCE);
            in += 2;
            // A match may overlap its own output; each round doubles what there is to copy.
            for (long end = out + control - MATCH + MIN_MATCH; out < end; ) {
                long run = Math.min(end - out, out - earlier);
                RawMemory.copy(null, earlier, null, out, run);
                out += run;
            }
        }
    }
}
