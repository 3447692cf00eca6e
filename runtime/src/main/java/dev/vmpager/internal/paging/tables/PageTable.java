package dev.vmpager.internal.paging.tables;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Maps the pages of a sparse 64-bit address space to entries. The lowest pages, which are all that most runs have,
 * index one array. For the others, leaves of 512 entries are found by hashing and exist only while one of their entries
 * is in use. An entry is one int:
 *
 * <pre>
 *  31 30 29                      0
 * +-----+-------------------------+
 * | 0 0 | 0                       |  UNTOUCHED
 * | 0 1 | 0                       |  ZERO: evicted before it was ever written, or else in its file
 * | 0 1 | share, above 0          |  shared until it is written: see Sharing
 * | 1 0 | swap slot               |  SWAPPED
 * | 1 1 | frame                   |  PRESENT: the frame table has its referenced, dirty and pinned state
 * +-----+-------------------------+
 * </pre>
 */
public final class PageTable {
    /** Stands for no frame, or no swap slot. */
    public static final int ABSENT = -1;

    public static final int UNTOUCHED = 0;
    public static final int ZERO = 1 << 30;
    public static final int SWAPPED = 2 << 30;
    public static final int PRESENT = 3 << 30;
    public static final int INDEX_MASK = (1 << 30) - 1;
    public static final int MAX_SLOTS = INDEX_MASK;

    private static final int LOW_PAGES = 1 << 18;
    private static final int LEAF_BITS = 9;
    private static final int LEAF_MASK = (1 << LEAF_BITS) - 1;

    private static final class Leaf {
        final long key;
        final int[] entries = new int[1 << LEAF_BITS];
        int used;

        @Nullable
        Leaf next;

        Leaf(long key) {
            this.key = key;
        }
    }

    private int[] low = new int[1 << LEAF_BITS];
    private @Nullable Leaf[] buckets = new Leaf[64];
    private int leaves;

    public static int state(int entry) {
        return entry & ~INDEX_MASK;
    }

    public static int index(int entry) {
        return entry & INDEX_MASK;
    }

    public static boolean isShared(int entry) {
        return entry > ZERO;
    }

    /** The frame that holds the page, or {@link #ABSENT}. */
    public int frameOf(long page) {
        int entry = get(page);
        return state(entry) == PRESENT ? index(entry) : ABSENT;
    }

    /** Gives a page an entry if it has none, so that setting it later cannot run out of heap. */
    public void reserve(long page) {
        if (get(page) == UNTOUCHED) {
            set(page, ZERO);
        }
    }

    public int get(long page) {
        if (page < LOW_PAGES) {
            return page < low.length ? low[(int) page] : UNTOUCHED;
        }
        Leaf leaf = find(page >>> LEAF_BITS);
        return leaf == null ? UNTOUCHED : leaf.entries[(int) page & LEAF_MASK];
    }

    /** Sets an entry to anything but {@link #UNTOUCHED}. Only a page's first entry can need memory. */
    public void set(long page, int entry) {
        if (page >= LOW_PAGES) {
            setInLeaf(page, entry);
            return;
        }
        if (page >= low.length) {
            low = Arrays.copyOf(low, 2 * Integer.highestOneBit((int) page));
        }
        low[(int) page] = entry;
    }

    private void setInLeaf(long page, int entry) {
        Leaf leaf = find(page >>> LEAF_BITS);
        if (leaf == null) {
            leaf = addLeaf(page >>> LEAF_BITS);
        }
        int at = (int) page & LEAF_MASK;
        if (leaf.entries[at] == UNTOUCHED) {
            leaf.used++;
        }
        leaf.entries[at] = entry;
    }

    /** Forgets a page whose entry is in use. */
    public void remove(long page) {
        if (page < LOW_PAGES) {
            low[(int) page] = UNTOUCHED;
            return;
        }
        Leaf leaf = requireNonNull(find(page >>> LEAF_BITS));
        leaf.entries[(int) page & LEAF_MASK] = UNTOUCHED;
        if (--leaf.used == 0) {
            removeLeaf(leaf);
        }
    }

    /** Forgets every page of a range of whole leaves. None of them may be present, or own a swap slot. */
    public void removeAll(long firstPage, long endPage) {
        for (Leaf first : buckets) {
            for (Leaf leaf = first; leaf != null; leaf = leaf.next) {
                if (leaf.key >= firstPage >>> LEAF_BITS && leaf.key < endPage >>> LEAF_BITS) {
                    removeLeaf(leaf);
                }
            }
        }
    }

    /** The first page after {@code page} that could be in use, which skips the rest of an absent leaf. */
    public long after(long page) {
        return page >= low.length && find(page >>> LEAF_BITS) == null ? (page | LEAF_MASK) + 1 : page + 1;
    }

    private @Nullable Leaf find(long key) {
        Leaf leaf = buckets[bucket(key)];
        while (leaf != null && leaf.key != key) {
            leaf = leaf.next;
        }
        return leaf;
    }

    /** Fibonacci hashing, which gives consecutive leaves a bucket each. */
    private int bucket(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(buckets.length - 1L));
    }

    @DontInline
    private Leaf addLeaf(long key) {
        if (leaves == buckets.length / 4) {
            grow();
        }
        Leaf leaf = new Leaf(key);
        link(leaf);
        leaves++;
        return leaf;
    }

    private void link(Leaf leaf) {
        int bucket = bucket(leaf.key);
        leaf.next = buckets[bucket];
        buckets[bucket] = leaf;
    }

    private void removeLeaf(Leaf leaf) {
        int bucket = bucket(leaf.key);
        Leaf before = null;
        for (Leaf at = buckets[bucket]; at != null && at != leaf; at = at.next) {
            before = at;
        }
        if (before == null) {
            buckets[bucket] = leaf.next;
        } else {
            before.next = leaf.next;
        }
        leaves--;
    }

    private void grow() {
        @Nullable Leaf[] old = buckets;
        buckets = new Leaf[old.length * 2];
        for (Leaf leaf : old) {
            while (leaf != null) {
                Leaf next = leaf.next;
                link(leaf);
                leaf = next;
            }
        }
    }
}
