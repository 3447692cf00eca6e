package dev.vmpager.internal.replay;

import dev.vmpager.internal.text.BadInputException;
import java.util.Arrays;
import java.util.Locale;

/**
 * The distinct pages of a trace, with dense ids, and the number by which the pager knows each. That is the page's own
 * number, so that a policy sees what it would see live. But numbers that are scattered, such as hashes, would each cost
 * a whole leaf of the page table; once there are many of those, new pages get consecutive numbers from 2^62.
 */
final class PageIds {
    private static final long SUBSTITUTES = 1L << 62;
    private static final int LEAF_BITS = 9;
    private static final int FREE_LEAVES = 8192;
    private static final int PAGES_PER_EXTRA_LEAF = 128;

    private final Numbering pages = new Numbering();
    private final Numbering leaves = new Numbering();
    private final int limit;
    private long[] pagerNumbers = new long[1 << 10];
    private int size;

    PageIds(int limit) {
        this.limit = limit;
    }

    int idOf(long page) {
        int id = pages.idOf(page);
        if (id == size) {
            add(page);
        }
        return id;
    }

    private void add(long page) {
        if (size == limit) {
            throw new BadInputException(String.format(
                    Locale.US,
                    "it has more than %,d distinct pages, the limit for this heap; raise java's -Xmx, or use larger pages",
                    limit));
        }
        if (size == pagerNumbers.length) {
            pagerNumbers = Arrays.copyOf(pagerNumbers, 2 * size);
        }
        boolean affordable =
                page >= 0 && page < SUBSTITUTES && leaves.size() < FREE_LEAVES + size / PAGES_PER_EXTRA_LEAF;
        if (affordable) {
            leaves.idOf(page >>> LEAF_BITS);
        }
        pagerNumbers[size] = affordable ? page : SUBSTITUTES + size;
        size++;
    }

    int size() {
        return size;
    }

    long[] pages() {
        return pages.keys();
    }

    long[] pagerNumbers() {
        return pagerNumbers;
    }
}
