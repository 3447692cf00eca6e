package dev.vmpager.internal.store;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.tables.Access;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The pages to which a reference would change nothing but the counts, and where their bytes are. It does for a live run
 * what a TLB does for a processor: a slow reference fills it, and the pager empties it page by page. It is no part of
 * the model, and affects only the speed.
 *
 * <p>The table is direct-mapped, with four words an entry. Page 0 is never used, so it stands for none.
 *
 * <pre>
 * | READABLE      the page                                        |
 * | WRITABLE      the page again, if it is dirty                  |
 * | DISPLACEMENT  the frame's real address less the page's own    |
 * | FRAME, and VISIT: its frame in a reduced trace's memory       |
 * </pre>
 */
public final class Translations {
    private static final int MIN_ENTRIES = 1 << 13;
    private static final int MAX_ENTRIES = 1 << 17;
    private static final int ENTRY_SHIFT = 5;
    private static final int READABLE = 0;
    private static final int WRITABLE = 8;
    private static final int DISPLACEMENT = 16;
    private static final int FRAME = 24;
    private static final int VISIT = 28;

    @Stable
    private final long entries;

    @Stable
    private final long mask;

    private @Nullable Runnable shootdown;

    Translations(int frameCount) {
        long count = Math.min(MAX_ENTRIES, Math.max(MIN_ENTRIES, 2L * Integer.highestOneBit(frameCount)));
        mask = count - 1;
        entries = RawMemory.allocatePages(count << ENTRY_SHIFT);

        RawMemory.zero(null, entries, count << ENTRY_SHIFT);
    }

    /** Whether the page is here, and already has the bits that this kind of {@link Access} sets. */
    @ForceInline
    public boolean allows(long page, int access) {
        return get(page, access == Access.WRITE ? WRITABLE : READABLE) == page;
    }

    /** What to add to a virtual address in a page that is here. */
    @ForceInline
    public long displacement(long page) {
        return get(page, DISPLACEMENT);
    }

    /** The frame of a page that is here. */
    @ForceInline
    public int frame(long page) {
        return (int) RawMemory.get(null, entryOf(page) + FRAME, Integer.BYTES);
    }

    @ForceInline
    public int visit(long page) {
        return (int) RawMemory.get(null, entryOf(page) + VISIT, Integer.BYTES);
    }

    /** Enters a page. The entry is never half another's, in case the stack overflows. */
    public void enter(long page, int access, int frame, int visit, long displacement) {
        if (!allows(page, Access.READ) && get(page, READABLE) != 0) {
            shootDown(); // a loop that has just found the other page here may be about to read its displacement
            clear(page);
        }
        VarHandle.storeStoreFence();
        set(page, DISPLACEMENT, displacement);
        RawMemory.put(null, entryOf(page) + FRAME, Integer.BYTES, frame);
        RawMemory.put(null, entryOf(page) + VISIT, Integer.BYTES, visit);
        VarHandle.storeStoreFence();
        set(page, READABLE, page);
        set(page, WRITABLE, access == Access.WRITE ? page : 0);
    }

    /** Sets what must happen before any page is revoked or its frame is copied, for those who use translations without the lock. */
    public void beforeRevoking(Runnable shootdown) {
        this.shootdown = shootdown;
    }

    void shootDown() {
        if (shootdown != null) {
            shootdown.run();
        }
    }

    public void revoke(long page) {
        shootDown();
        if (allows(page, Access.READ)) {
            clear(page);
        }
    }

    private void clear(long page) {
        set(page, WRITABLE, 0);
        set(page, READABLE, 0);
    }

    @ForceInline
    private long get(long page, int word) {
        return RawMemory.get(null, entryOf(page) + word, Long.BYTES);
    }

    private void set(long page, int word, long value) {
        RawMemory.put(null, entryOf(page) + word, Long.BYTES, value);
    }

    @ForceInline
    private long entryOf(long page) {
        return entries + ((page & mask) << ENTRY_SHIFT);
    }
}
