package dev.vmpager.internal.objects.model;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.ObjectHeaders;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.WeakTable;
import dev.vmpager.internal.threads.StackGuard;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Finds the region of a mirrored array or object. Regions are appended to a list and indexed by a table of numbers, so
 * that the collector sees sequential stores instead of scattered ones. The pager's lock guards it.
 *
 * <p>The index can be far larger than the processor's caches, and most objects are used only just after they are added. So a small
 * table of recent ones comes first, and new regions wait to be indexed until one of them is missed there.
 */
public final class Mirrors extends WeakTable {
    private static final int MIN_CAPACITY = 1 << 12;
    private static final int RECENT = 1 << 13;
    private static final int MAX_PROBES = 32;

    /** How many regions' places in the index are fetched together, so that their cache misses overlap. */
    private static final int FETCHED = 64;

    private @Nullable Region[] regions = new Region[MIN_CAPACITY];

    /** Open addressing, at most half full. An entry is {@code identity hash << 32 | position + 1}, or 0. */
    private long[] index = new long[2 * MIN_CAPACITY];

    /** Such entries, by their hashes' low bits. They may be out of date, so any thread may write one. */
    private final long[] recent = new long[RECENT];

    private int size;

    /** The regions before this position are in the index. */
    private int indexed;

    @SuppressWarnings("UnusedVariable") // keeps the compiler from removing the fetches
    private long fetched;

    /** It gives the object an identity hash, whether it finds it or not. */
    public @Nullable Region find(Object object) {
        boolean isNew = ObjectHeaders.hasNoHash(object);
        int hash = System.identityHashCode(object);
        if (isNew) {
            return null;
        }
        Region region = regionOf(recent[hash & (RECENT - 1)], hash, object);
        if (region == null) {
            region = search(object, hash, Integer.MAX_VALUE);
        }
        if (region == null && indexed < size) {
            indexTheRest();
            region = search(object, hash, Integer.MAX_VALUE);
        }
        return region;
    }

    /** The same without a call or the lock, but it may miss. */
    @ForceInline
    public @Nullable Region guess(Object object) {
        int hash = ObjectHeaders.guessHash(object);
        long entry = recent[hash & (RECENT - 1)];
        if ((int) (entry >>> 32) != hash) {
            long[] entries = index;
            entry = entries[hash & (entries.length - 1)];
            if ((int) (entry >>> 32) != hash) {
                return null;
            }
            recent[hash & (RECENT - 1)] = entry;
        }
        return regionOf(entry, hash, object);
    }

    /** The same, for a caller to whom a miss is dear. It seldom misses, unless the object is locked or the table is changing. */
    @ForceInline
    public @Nullable Region guessHarder(Object object) {
        Region region = guess(object);
        return region != null ? region : search(object, ObjectHeaders.guessHash(object), MAX_PROBES);
    }

    @DontInline
    private @Nullable Region search(Object object, int hash, int probes) {
        long[] entries = index;
        for (int at = hash, left = probes; left > 0 && entries[at & (entries.length - 1)] != 0; at++, left--) {
            long entry = entries[at & (entries.length - 1)];
            Region region = regionOf(entry, hash, object);
            if (region != null) {
                recent[hash & (RECENT - 1)] = entry;
                return region;
            }
        }
        return null;
    }

    @ForceInline
    private @Nullable Region regionOf(long entry, int hash, Object object) {
        @Nullable Region[] all = regions;
        int position = (int) entry - 1;
        Region region = (int) (entry >>> 32) == hash && position >= 0 && position < all.length ? all[position] : null;
        return region != null && region.refersTo(object) ? region : null;
    }

    public void add(Region region) {
        if (size == regions.length) {
            StackGuard.check();
            sweep();
            if (size > regions.length / 2) {
                resize(2 * regions.length);
            }
        }
        recent[region.hash & (RECENT - 1)] = entryFor(region, size);
        regions[size++] = region;
        countAddition();
    }

    @DontInline
    private void indexTheRest() {
        int mask = index.length - 1;
        while (indexed < size) {
            int end = Math.min(size, indexed + FETCHED);
            long sum = 0;
            for (int i = indexed; i < end; i++) {
                sum += index[requireNonNull(regions[i]).hash & mask];
            }
            fetched = sum;
            for (; indexed < end; indexed++) {
                Region region = requireNonNull(regions[indexed]);
                int at = region.hash & mask;
                while (index[at] != 0) {
                    at = (at + 1) & mask;
                }
                index[at] = entryFor(region, indexed);
            }
        }
    }

    private static long entryFor(Region region, int position) {
        return (long) region.hash << 32 | (position + 1);
    }

    @Override
    public int size() {
        return size;
    }

    /** Allocates nothing, as it is what frees memory when the heap is full. */
    @Override
    @DontInline
    public void dropDead() {
        int live = 0;
        for (int i = 0; i < size; i++) {
            Region region = requireNonNull(regions[i]);
            regions[i] = null;
            if (!region.sweep()) {
                regions[live++] = region;
            }
        }
        if (live < size) {
            size = live;
            indexed = 0;
            RawMemory.zero(index, ElementType.LONG.base, (long) Long.BYTES * index.length);
        }
    }

    @DontInline
    private void resize(int capacity) {
        @Nullable Region[] moreRegions = Arrays.copyOf(regions, capacity);
        index = new long[2 * capacity];
        regions = moreRegions;
        indexed = 0;
    }
}
