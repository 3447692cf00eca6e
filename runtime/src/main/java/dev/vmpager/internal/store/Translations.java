package dev.vmpager.internal.store;

import jdk.internal.vm.annotation.Stable;
import jdk.internal.vm.annotation.ForceInline;
import dev.vmpager.internal.paging.Access;
import dev.vmpager.internal.jvm.RawMemory;

/**
 * The pages to which a reference would change nothing but the counts, and where their bytes are. It does for a live run
 * what a TLB does for a processor, and like one it is filled by a slow reference and emptied by the pager, page by page.
 * It is no part of the model: what it holds affects only the speed. The table is direct-mapped, with two words an entry:
 *
 * <pre>
 * | page (63)                                    | DIRTY |   all zeros if empty, as page 0 is never used
 * | the frame's real address less the page's virtual one |
 * </pre>
 */
public final class Translations {
    private static final int MIN_ENTRIES = 1 << 10;
    private static final int ENTRY_SHIFT = 4;
    private static final long DIRTY = 1;

    @Stable
    private final long entries;

    /** Each entry's frame, apart from the rest because most runs never read it. */
    @Stable
    private final long frames;

    @Stable
    private final long mask;

    Translations(int frameCount) {
        long count = Math.max(MIN_ENTRIES, 2L * Integer.highestOneBit(frameCount));
        mask = count - 1;
        entries = RawMemory.allocatePages(count << ENTRY_SHIFT);
        frames = RawMemory.allocatePages(count * Integer.BYTES);
        RawMemory.zero(null, entries, count << ENTRY_SHIFT);
    }

    /** Whether the page is here, and already has the bits that this kind of {@link Access} sets. */
    @ForceInline
    public boolean allows(long page, int access) {
        long tag = RawMemory.getLong(entryOf(page));
        return access == Access.WRITE ? tag == (page << 1 | DIRTY) : tag >>> 1 == page;
    }

    /** What to add to a virtual address in a page that is here. */
    @ForceInline
    public long displacement(long page) {
        return RawMemory.getLong(entryOf(page) + Long.BYTES);
    }

    /** The frame of a page that is here. */
    @ForceInline
    public int frame(long page) {
        return (int) RawMemory.get(null, frames + (page & mask) * Integer.BYTES, Integer.BYTES);
    }

    /** Enters a page. The entry is empty meanwhile, in case the stack overflows. */
    public void enter(long page, int access, int frame, long displacement) {
        RawMemory.put(null, entryOf(page), Long.BYTES, 0);
        RawMemory.put(null, entryOf(page) + Long.BYTES, Long.BYTES, displacement);
        RawMemory.put(null, frames + (page & mask) * Integer.BYTES, Integer.BYTES, frame);
        RawMemory.put(null, entryOf(page), Long.BYTES, page << 1 | (access == Access.WRITE ? DIRTY : 0));
    }

    void revoke(long page) {
        if (allows(page, Access.READ)) {
            RawMemory.put(null, entryOf(page), Long.BYTES, 0);
        }
    }

    @ForceInline
    private long entryOf(long page) {
        return entries + ((page & mask) << ENTRY_SHIFT);
    }
}
