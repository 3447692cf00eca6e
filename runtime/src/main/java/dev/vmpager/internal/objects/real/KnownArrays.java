package dev.vmpager.internal.objects.real;

import dev.vmpager.internal.sites.Origin;
import java.lang.ref.PhantomReference;
import org.jspecify.annotations.Nullable;

/**
 * The origins of some long arrays on the heap. The table has a fixed size, so an array may be left out, and is then
 * known by its type alone. It goes by length, because hashing an array would change its header.
 */
final class KnownArrays {
    static final int MIN_LENGTH = 1024;
    private static final int SETS = 512;
    private static final int WAYS = 8;

    static final class Entry extends PhantomReference<Object> {
        Origin origin;

        Entry(Object array, Origin origin) {
            super(array, null);
            this.origin = origin;
        }
    }

    private final @Nullable Entry[] entries = new Entry[SETS * WAYS];

    @Nullable
    Entry find(Object array, int length) {
        int set = setOf(length);
        for (int at = set; at < set + WAYS; at++) {
            Entry entry = entries[at];
            if (entry == null || entry.refersTo(array)) {
                return entry;
            }
        }
        return null;
    }

    /** Returns whether there was room. */
    boolean add(Object array, int length, Origin origin) {
        int set = setOf(length);
        for (int at = set; at < set + WAYS; at++) {
            Entry entry = entries[at];
            if (entry == null || entry.refersTo(null)) {
                entries[at] = new Entry(array, origin);
                return true;
            }
        }
        return false;
    }

    private static int setOf(int length) {
        return ((length * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(SETS - 1)) * WAYS;
    }
}
