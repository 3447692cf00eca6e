package dev.vmpager.internal.store;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.Counters;
import java.util.Arrays;

/**
 * Compressed pages in front of the swap file, as in Linux's zswap. A page that is written back keeps its swap slot, but
 * its bytes go into a ring, and reach the slot only when newer pages push them out. Room is never reused out of turn,
 * so what the ring holds does not depend on when the collector frees a page.
 */
public final class CompressedTier {
    static final int NO_SLOT = -1;

    /** An entry is its slot and its size, as two ints, then the code. */
    private static final int HEADER = 8;

    private final SwapFile swap;
    private final Counters counters;
    private final Lz lz = new Lz();
    private final int pageSize;
    private final long capacity;
    /** An entry may run past the end of the ring, into a spare page. */
    private final long ring;

    private final long scratch;
    /** For each slot, where its entry starts, or 0. Positions only grow, and are taken modulo the capacity. */
    private long[] positions = new long[64];

    private long oldest = HEADER;
    private long end = HEADER;

    /** A tier of {@code capacity} bytes, at least a page. */
    public CompressedTier(long capacity, int pageSize, SwapFile swap, Counters counters) {
        this.capacity = capacity & -HEADER;
        this.pageSize = pageSize;
        this.swap = swap;
        this.counters = counters;
        ring = RawMemory.allocatePages(capacity + pageSize);
        scratch = RawMemory.allocatePages(2L * pageSize);
        counters.list(
                Counter.COMPRESSED_HITS,
                Counter.COMPRESSED_PAGES,
                Counter.COMPRESSED_BYTES,
                Counter.INCOMPRESSIBLE_PAGES);
    }

    /** Keeps a page, unless compressing saves less than a quarter. The slot of a dead page is {@link #NO_SLOT}. */
    boolean store(long page, int slot) {
        if (slot >= positions.length) {
            positions = Arrays.copyOf(positions, slot + slot / 2);
        }
        drop(slot);
        int length = lz.compress(page, pageSize, scratch, pageSize / 4 * 3);
        if (length == Lz.TOO_LONG) {
            counters.add(Counter.INCOMPRESSIBLE_PAGES, 1);
            return false;
        }
        int size = HEADER + ((length + HEADER - 1) & -HEADER);
        while (end + size - oldest > capacity) {
            spillOldest();
        }
        RawMemory.put(null, address(end), Integer.BYTES, slot);
        RawMemory.put(null, address(end) + Integer.BYTES, Integer.BYTES, size);
        RawMemory.copy(null, scratch, null, address(end) + HEADER, length);
        if (slot != NO_SLOT) {
            positions[slot] = end;
        }
        end += size;
        counters.add(Counter.COMPRESSED_PAGES, 1);
        counters.add(Counter.COMPRESSED_BYTES, size);
        return true;
    }

    private void spillOldest() {
        int slot = (int) RawMemory.get(null, address(oldest), Integer.BYTES);
        if (slot != NO_SLOT && positions[slot] == oldest) {
            load(slot, swap.address(slot));
            drop(slot);
        }
        oldest += RawMemory.get(null, address(oldest) + Integer.BYTES, Integer.BYTES);
    }

    boolean holds(int slot) {
        return slot != NO_SLOT && slot < positions.length && positions[slot] != 0;
    }

    /** The entry stays, so that evicting the page clean costs nothing. */
    void load(int slot, long to) {
        Lz.expand(address(positions[slot]) + HEADER, to, pageSize);
    }

    void drop(int slot) {
        if (holds(slot)) {
            positions[slot] = 0;
        }
    }

    private long address(long position) {
        return ring + position % capacity;
    }
}
