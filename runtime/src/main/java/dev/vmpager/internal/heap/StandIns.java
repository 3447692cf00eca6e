package dev.vmpager.internal.heap;

import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Finds the region of a stand-in. Any JDK thread that meets an empty array has to ask, so reading takes no lock: chains
 * never change, and a sweep publishes a new table. Changes need the pager's lock.
 */
public final class StandIns extends Swept {
    private static final int MIN_BUCKETS = 256;

    private record Node(Region region, @Nullable Node next) {}

    private volatile @Nullable Node[] buckets = new Node[MIN_BUCKETS];
    private int size;

    /** The region of {@code object} if it is a stand-in, otherwise null. */
    @ForceInline
    public @Nullable Region find(@Nullable Object object) {
        return object != null && ElementType.primitiveLength(object) == 0 ? findEmpty(object) : null;
    }

    /** The same, for an array whose length is known to be 0. */
    public @Nullable Region findEmpty(Object array) {
        int hash = System.identityHashCode(array);
        @Nullable Node[] table = buckets;
        for (Node node = table[hash & (table.length - 1)]; node != null; node = node.next) {
            if (node.region.hash == hash && node.region.refersTo(array)) {
                return node.region;
            }
        }
        return null;
    }

    void add(Region region) {
        if (size >= buckets.length) {
            sweep();
        }
        link(buckets, region);
        VarHandle.releaseFence(); // before the program can publish the stand-in
        size++;
        countAddition();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    void dropDead() {
        int live = 0;
        for (Node node : buckets) {
            for (; node != null; node = node.next) {
                live += node.region.sweep() ? 0 : 1;
            }
        }
        @Nullable Node[] table = new Node[Math.max(MIN_BUCKETS, Integer.highestOneBit(live) * 4)];
        for (Node node : buckets) {
            for (; node != null; node = node.next) {
                if (!node.region.sweep()) {
                    link(table, node.region);
                }
            }
        }
        buckets = table;
        size = live;
    }

    private static void link(@Nullable Node[] table, Region region) {
        int bucket = region.hash & (table.length - 1);
        table[bucket] = new Node(region, table[bucket]);
    }
}
