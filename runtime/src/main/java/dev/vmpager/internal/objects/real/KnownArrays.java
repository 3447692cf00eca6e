package dev.vmpager.internal.objects.real;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.HeapAddresses;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.threads.StackGuard;
import java.lang.ref.PhantomReference;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The origins of long arrays on the heap. It goes by address, because hashing an array would change its header, and so it
 * is indexed afresh after each collection. An array that is left out is known by its type alone.
 */
final class KnownArrays {
    /** No shorter array is here. */
    static final int MIN_LENGTH = 512;
    /** An array with so many elements may be here, if it has a name or there is room. */
    static final int LONG = 1024;
    /** An array with so many bytes always is. Beside a smaller one, an entry would change the heap too much. */
    private static final int LARGE_BYTES = 4096;

    private static final int MOST_SMALLER = 4096;
    private static final int MIN_CAPACITY = 1 << 10;

    static final class Entry extends PhantomReference<Object> {
        Origin origin;
        private final boolean isLarge;

        Entry(Object array, Origin origin, boolean isLarge) {
            super(array, null);
            this.origin = origin;
            this.isLarge = isLarge;
        }
    }

    private final HeapAddresses addresses = new HeapAddresses();
    private @Nullable Entry[] entries = new Entry[MIN_CAPACITY];
    /** Open addressing, at most half full. Each is one more than a position among the entries, or 0. */
    private int[] index = new int[2 * MIN_CAPACITY];

    private int size;
    private int smaller;
    /** Set while the index is being made, in case the stack overflows. */
    private boolean isStale;

    /** A collection at this very moment makes it miss. */
    @DontInline
    @Nullable
    Entry find(Object array) {
        if (isStale || addresses.haveMoved()) {
            reindex();
        }
        for (int at = hash(addresses.of(array)); index[at & (index.length - 1)] != 0; at++) {
            Entry entry = entries[index[at & (index.length - 1)] - 1];
            if (entry != null && entry.refersTo(array)) {
                return entry;
            }
        }
        return null;
    }

    /** Adds a new array, if it deserves that. */
    void offer(Object array, int length, long bytes, Origin origin) {
        if (length >= MIN_LENGTH && bytes >= LARGE_BYTES) {
            add(array, origin, true);
        } else if (length >= LONG) {
            if (addresses.haveMoved()) {
                reindex();
            }
            if (smaller < MOST_SMALLER) {
                add(array, origin, false);
            }
        }
    }

    /** Returns whether the heap had room. */
    @DontInline
    boolean add(Object array, Origin origin, boolean isLarge) {
        try {
            if (size == entries.length) {
                makeRoom();
            }
            entries[size] = new Entry(array, origin, isLarge);
        } catch (OutOfMemoryError e) {
            return false;
        }
        enter(size++);
        smaller += isLarge ? 0 : 1;
        return true;
    }

    private void makeRoom() {
        reindex();
        if (size > entries.length / 2) {
            int[] larger = new int[2 * index.length];
            @Nullable Entry[] more = new Entry[2 * entries.length];
            System.arraycopy(entries, 0, more, 0, size);
            entries = more;
            index = larger;
            reindex();
        }
    }

    /** Also drops the entries of dead arrays. */
    private void reindex() {
        isStale = true;
        StackGuard.check();
        try {
            addresses.renew();
        } catch (OutOfMemoryError e) {
            // then it is indexed again the next time
        }
        RawMemory.zero(index, ElementType.INT.base, (long) Integer.BYTES * index.length);
        int count = size;
        size = 0;
        smaller = 0;
        for (int position = 0; position < count; position++) {
            Entry entry = entries[position];
            entries[position] = null;
            if (entry != null && !entry.refersTo(null)) {
                entries[size] = entry;
                enter(size++);
                smaller += entry.isLarge ? 0 : 1;
            }
        }
        isStale = false;
    }

    private void enter(int position) {
        int at = hash(addresses.ofReferent(requireNonNull(entries[position])));
        while (index[at & (index.length - 1)] != 0) {
            at++;
        }
        index[at & (index.length - 1)] = position + 1;
    }

    private static int hash(long address) {
        return (int) ((address * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
    }
}
