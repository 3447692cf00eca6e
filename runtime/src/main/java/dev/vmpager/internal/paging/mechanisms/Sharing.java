package dev.vmpager.internal.paging.mechanisms;

import dev.vmpager.internal.paging.tables.Backing;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Copy-on-write. The bytes of a shared page move to a <em>source</em>, a page with a number of its own that is paged
 * like any other, and each sharer's entry leads there. A sharer that is written gets a copy and leaves; the last one
 * gets the source itself. The source of a private file mapping is the file's page, which stays the file's.
 *
 * <p>A sharer that dies does not leave, or the collector would decide whether the other one has to copy.
 */
public final class Sharing {
    /** Gets rid of pages that are not shared. */
    public interface Disposal {
        /** The page will never be referenced again. If it is resident, it ages out like any other. */
        void free(long page);

        /** The same, but its frame is freed at once. */
        void discard(long page);
    }

    private static final long FIRST_SOURCE = 1L << 58;
    /** The share of a dead page. It keeps the prepager off the page, as when the page was alive. */
    private static final int TOMBSTONE = PageTable.INDEX_MASK;

    // A share is three words: its source; the XOR of its sharers, which names the last; and two counts,
    // sharers << 32 | living sharers. An unused share's first word leads to the next unused one. Share 0 is not used.
    private static final int WORDS = 3;
    private static final long SHARER = 1L << 32;
    private static final long LIVING = 1;

    private final Disposal disposal;
    private final Protection protection;
    private final @Nullable Tlb tlb;
    private final PageTable table;
    private final FrameTable frames;
    private final Backing backing;
    private final boolean keepsTombstones;
    private long[] shares = new long[WORDS];
    private int used = 1;
    private int unused;
    private long nextSource = FIRST_SOURCE;

    public Sharing(
            MechanismSettings settings,
            PageTable table,
            FrameTable frames,
            Backing backing,
            Disposal disposal,
            Protection protection,
            @Nullable Tlb tlb) {
        this.disposal = disposal;
        this.protection = protection;
        this.tlb = tlb;
        this.table = table;
        this.frames = frames;
        this.backing = backing;
        keepsTombstones = settings.prepages();
    }

    /** The page that holds the bytes of {@code page}: itself, unless it is shared. */
    public long sourceOf(long page) {
        int entry = table.get(page);
        return PageTable.isShared(entry) ? shares[PageTable.index(entry) * WORDS] : page;
    }

    /** Whether {@code page} can be given a frame: it is no sharer, nor a source that has yet to be made. */
    public boolean canLoad(long page) {
        return !PageTable.isShared(table.get(page)) && (used == 1 || page < nextSource);
    }

    /**
     * Makes {@code count} pages from {@code to} a copy of those from {@code from}, which are others, and moves no bytes.
     * Does nothing and returns false if any is pinned or a file's, or a target is read-only.
     */
    public boolean share(long from, long to, long count) {
        for (long i = 0; i < count; i++) {
            if (isPinned(from + i)
                    || isPinned(to + i)
                    || backing.isInFile(sourceOf(from + i))
                    || backing.isInFile(to + i)
                    || protection.covers(to + i)) {
                return false;
            }
        }

        for (long i = 0; i < count; i++) {
            share(from + i, to + i);
        }
        return true;
    }

    private boolean isPinned(long page) {
        int frame = table.frameOf(sourceOf(page));
        return frame != PageTable.ABSENT && frames.isPinned(frame);
    }

    private void share(long from, long to) {
        if (PageTable.isShared(table.get(to))) {
            leave(to);
        }
        disposal.discard(to);
        int entry = table.get(from);
        if (entry == PageTable.UNTOUCHED || entry == PageTable.ZERO) {
            return;
        }
        table.reserve(to);
        if (!PageTable.isShared(entry)) {
            table.reserve(nextSource);
            int share = newShare(nextSource);
            move(from, nextSource++);
            join(share, from);
        }
        join(PageTable.index(table.get(from)), to);
        frames.counters.add(Counter.COW_SHARED_PAGES, 1);
    }

    /** Makes new pages from {@code to} a private view of a file's. */
    public void shareFile(long filePage, long to, long count) {
        for (long i = 0; i < count; i++) {
            disposal.discard(to + i); // it may have been prepaged before it was allocated
            table.reserve(to + i);
            join(newShare(filePage + i), to + i);
        }
        frames.counters.add(Counter.COW_SHARED_PAGES, count);
    }

    /** Takes a page out of its share, leaving it all zeros. */
    public void leave(long page) {
        int at = PageTable.index(table.get(page)) * WORDS;
        table.set(page, PageTable.ZERO);
        shares[at + 1] ^= page;
        shares[at + 2] -= SHARER + LIVING;
        boolean noneAlive = (int) shares[at + 2] == 0;
        if (shares[at + 2] / SHARER == 1) {
            long last = shares[at + 1];
            table.reserve(last);
            move(shares[at], last);
            dropShare(at);
            if (noneAlive) {
                disposal.free(last);
            }
        } else if (noneAlive) {
            abandon(at);
        }
    }

    /** A sharer will never be referenced again. */
    public void free(long page) {
        int share = PageTable.index(table.get(page));
        if (share == TOMBSTONE) {
            return;
        }
        if (keepsTombstones) {
            table.set(page, PageTable.ZERO | TOMBSTONE);
        } else {
            table.remove(page);
        }
        shares[share * WORDS + 2] -= LIVING;
        if ((int) shares[share * WORDS + 2] == 0) {
            abandon(share * WORDS);
        }
    }

    private void abandon(int at) {
        if (!backing.isInFile(shares[at])) {
            disposal.free(shares[at]);
        }
        dropShare(at);
    }

    /** Gives the frame or the slot of one page to another. */
    private void move(long from, long to) {
        int frame = table.frameOf(from);
        int entry = table.get(from);
        if (entry == PageTable.UNTOUCHED) {
            table.remove(to);
            return;
        }
        table.set(to, entry);
        table.remove(from);
        if (frame != PageTable.ABSENT) {
            rename(frame, to);
        }
    }

    private void rename(int frame, long page) {

        if (tlb != null) {
            tlb.invalidate(frames.pageIn(frame));
        }
        frames.assign(frame, page, frames.states[frame]);
        protection.refresh(frame);
    }

    private void join(int share, long page) {
        table.set(page, PageTable.ZERO | share);
        shares[share * WORDS + 1] ^= page;
        shares[share * WORDS + 2] += SHARER + LIVING;
    }

    private int newShare(long source) {
        int share = unused;
        if (share != 0) {
            unused = (int) shares[share * WORDS];
        } else {
            if (used * WORDS == shares.length) {
                shares = Arrays.copyOf(shares, Math.multiplyExact(used + used / 2 + 1, WORDS));
            }
            share = used++;
        }
        shares[share * WORDS] = source;
        shares[share * WORDS + 1] = 0;
        shares[share * WORDS + 2] = 0;
        return share;
    }

    private void dropShare(int at) {
        shares[at] = unused;
        unused = at / WORDS;
    }
}
