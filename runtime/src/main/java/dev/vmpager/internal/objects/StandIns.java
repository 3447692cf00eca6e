package dev.vmpager.internal.objects;

import dev.vmpager.internal.jvm.ObjectHeaders;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Finds the region of a stand-in. Any JDK thread that meets an empty array has to ask, so reading takes no lock: a bucket
 * of the table is written only once, and a sweep publishes a new table. Changes need the pager's lock.
 */
public final class StandIns extends WeakTable {
    private static final int MIN_BUCKETS = 1024;

    /** Open addressing, at most a quarter full, as each extra probe is a cache miss. */
    private volatile @Nullable Region[] buckets = new Region[MIN_BUCKETS];

    private int size;

    /** The region of {@code object} if it is a stand-in, otherwise null. */
    @ForceInline
    public @Nullable Region find(@Nullable Object object) {
        return object != null && ElementType.primitiveLength(object) == 0 ? findEmpty(object) : null;
    }

    /** The same, for an array that is probably empty. */
    @DontInline
    public @Nullable Region findEmpty(Object array) {
        Region region = guess(array);
        // With no stand-ins, hashing would only use up identity hashes that are the program's.
        return region != null || size == 0 ? region : search(array);
    }

    /** The same, which makes a call only if the first guess is wrong. */
    @ForceInline
    public @Nullable Region findEmptyInline(Object array) {
        Region region = guess(array);
        return region != null ? region : findEmpty(array);
    }

    /** The same without a call, but it may miss. */
    @ForceInline
    @Nullable
    public Region guess(Object array) {
        @Nullable Region[] table = buckets;
        int hash = ObjectHeaders.guessHash(array);
        Region region = table[hash & (table.length - 1)];
        if (region != null && region.hash != hash) {
            region = table[(hash + 1) & (table.length - 1)];
        }
        return region != null && region.refersTo(array) ? region : null;
    }

    private @Nullable Region search(Object array) {
        @Nullable Region[] table = buckets;
        for (int at = System.identityHashCode(array); ; at++) {
            Region region = table[at & (table.length - 1)];
            if (region == null || region.refersTo(array)) {
                return region;
            }
        }
    }

    public void add(Region region) {
        if (size >= buckets.length / 4) {
            sweep();
        }
        enter(buckets, region);
        size++;
        countAddition();
        VarHandle.releaseFence(); // before the program can publish the stand-in
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    @DontInline
    public void dropDead() {
        int live = 0;
        for (Region region : buckets) {
            live += region == null || region.sweep() ? 0 : 1;
        }
        @Nullable Region[] table = new Region[Math.max(MIN_BUCKETS, Integer.highestOneBit(live + live / 2) * 8)];
        for (Region region : buckets) {
            if (region != null && !region.sweep()) {
                enter(table, region);
            }
        }
        buckets = table;
        size = live;
    }

    private static void enter(@Nullable Region[] table, Region region) {
        int at = region.hash;
        while (table[at & (table.length - 1)] != null) {
            at++;
        }
        VarHandle.releaseFence();
        table[at & (table.length - 1)] = region;
    }
}
