package dev.vmpager.internal.heap;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.Access;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.result.RunResult.Totals;
import dev.vmpager.internal.sites.Account;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.store.FramePool;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.store.SwapFullError;
import dev.vmpager.internal.store.Translations;
import dev.vmpager.internal.threads.StackGuard;
import java.lang.ref.Reference;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Turns virtual addresses into frame addresses. Every reference of a live run passes through here, and is charged to a
 * site and an origin. The caller holds the pager's lock.
 */
final class Memory {
    /** What {@link #locateMirrored} returns when the swap file is full and the reference goes uncounted. */
    static final long NOWHERE = 0;

    private static final int OFF = 1;
    private static final int ON = 2;

    @Stable
    final int pageSize;

    @Stable
    private final int pageShift;

    @Stable
    private final Pager pager;

    @Stable
    private final FramePool pool;

    @Stable
    private final Translations translations;

    /** Not a boolean or a test of the log, because the compiler does not take a stable false or null as a constant. */
    @Stable
    private final int recording;

    @Stable
    private final @Nullable ReferenceLog log;

    private final SwapFile swap;
    private final Reclaimer reclaimer;
    private long foreignWrites;
    private long faultNanos;
    private boolean swapWasFull;
    private long uncounted;

    Memory(Pager pager, int pageSize, FramePool pool, SwapFile swap, Reclaimer reclaimer, @Nullable ReferenceLog log) {
        this.log = log;
        recording = log == null ? OFF : ON;
        this.pager = pager;
        this.pageSize = pageSize;
        this.pool = pool;
        translations = pool.translations;
        this.swap = swap;
        this.reclaimer = reclaimer;
        pageShift = Integer.numberOfTrailingZeros(pageSize);
    }

    /**
     * Makes one reference, for {@code width} bytes, to data that exists only in the store. The result holds until the
     * next reference.
     */
    @ForceInline
    long locate(long address, int width, int access, Site site, Origin origin) {
        if (!isRepeat(address, access)) {
            return locateSlowly(address, width, access, site, origin);
        }
        repeat(address, width, access, site, origin);
        return translate(address);
    }

    @DontInline
    private long locateSlowly(long address, int width, int access, Site site, Origin origin) {
        int frame = hit(address, width, access, site, origin);
        return referenced(
                address,
                frame != Pager.ABSENT ? frame : fault(address >>> pageShift, access, site, origin),
                site,
                origin);
    }

    /**
     * The same for mirrored data. Once the program has been told that the swap file is full, such a reference goes
     * uncounted rather than fail, or no code could run to handle the error.
     */
    @ForceInline
    long locateMirrored(long address, int width, int access, Site site, Origin origin) {
        return swapWasFull
                ? locateIfRoom(address, width, access, site, origin)
                : locate(address, width, access, site, origin);
    }

    @DontInline
    private long locateIfRoom(long address, int width, int access, Site site, Origin origin) {
        int frame = hit(address, width, access, site, origin);
        try {
            return referenced(
                    address,
                    frame != Pager.ABSENT ? frame : serve(address >>> pageShift, access, site, origin),
                    site,
                    origin);
        } catch (SwapFullError e) {
            uncounted++;
            return NOWHERE;
        }
    }

    /** Whether {@link #repeat} is all that this reference takes. */
    @ForceInline
    boolean isRepeat(long address, int access) {
        return translations.allows(address >>> pageShift, access)
                && pager.canRepeat()
                && (recording == OFF || requireNonNull(log).hasRoom(pager.references()));
    }

    /** The real address for a reference that {@link #isRepeat}. */
    @ForceInline
    long translate(long address) {
        return address + translations.displacement(address >>> pageShift);
    }

    @ForceInline
    void repeat(long address, int width, int access, Site site, Origin origin) {
        if (recording == ON) {
            requireNonNull(log).note(pager.references(), address, width, access, site, origin);
        }
        pager.repeat(pager.reportsHits() ? translations.frame(address >>> pageShift) : Pager.ABSENT, access);
        site.references++;
        origin.references++;
    }

    private int hit(long address, int width, int access, Site site, Origin origin) {
        if (log != null) {
            log.ensureRoom(pager.references());
            log.note(pager.references(), address, width, access, site, origin);
        }
        return pager.hit(address >>> pageShift, access);
    }

    /** Charges a reference that the pager has made, and lets the next one to its page be a repeat if it can. */
    @ForceInline
    private long referenced(long address, int frame, Site site, Origin origin) {
        site.references++;
        origin.references++;
        long page = address >>> pageShift;
        long displacement = pool.address(frame) - (page << pageShift);
        int repeatable = pager.repeatable(page, frame);
        if (repeatable != 0) {
            translations.enter(page, repeatable, frame, displacement);
        }
        return address + displacement;
    }

    /** Makes one reference to a heap slot's address, and brings the page into line with the slot. */
    @ForceInline
    void mirror(Object holder, long slot, int width, long address, int access, Site site, Origin origin) {
        long at;
        try {
            at = locateMirrored(address, ElementType.addressBytes(width), access, site, origin);
        } finally {
            Reference.reachabilityFence(holder); // a fault may run the collector
        }
        if (width == 0 || at == NOWHERE) {
            return;
        }
        long bits = RawMemory.get(holder, slot, width);
        if (access == Access.WRITE) {
            RawMemory.put(null, at, width, bits);
        } else if (RawMemory.get(null, at, width) != bits) {
            foreignWrite(address);
            RawMemory.put(null, at, width, bits);
        }
    }

    /** The page that was just read is out of date, and the caller is about to refresh it. */
    void foreignWrite(long address) {
        StackGuard.check(); // the page and the trace must both be marked, or neither
        pager.markDirty(pager.frameOf(address >>> pageShift));
        if (log != null) {
            log.refreshed(pager.references() - 1);
        }
        foreignWrites++;
    }

    /**
     * Where the byte at {@code address} is now, or {@link #NOWHERE} if its page is all zeros. It holds until the next
     * peek.
     */
    long peek(long address) {
        long offset = address & (pageSize - 1);
        int frame = pager.frameOf(address >>> pageShift);
        if (frame != Pager.ABSENT) {
            return pool.address(frame) + offset;
        }
        int slot = pager.slotOf(address >>> pageShift);
        if (slot != Pager.ABSENT) {
            return pool.peekSlot(slot) + offset;
        }
        long source = pager.sharing().sourceOf(address >>> pageShift);
        return pool.isInFile(source) ? pool.peekFile(source) + offset : NOWHERE;
    }

    /** Reads a file's page again, into the frame where it is clean. */
    void reread(long page) {
        pool.readFile(page, pager.frameOf(page));
    }

    @DontInline
    private int fault(long page, int access, Site site, Origin origin) {
        reclaimer.beforeFault();
        try {
            return serve(page, access, site, origin);
        } catch (SwapFullError first) {
            reclaimer.collect();
        }
        try {
            return serve(page, access, site, origin);
        } catch (SwapFullError e) {
            swapWasFull = true;
            throw new OutOfMemoryError(e.getMessage());
        }
    }

    @DontInline
    private int serve(long page, int access, Site site, Origin origin) {
        long coldBefore = pager.coldFaults();
        long writeBacksBefore = pager.writeBacks();
        long start = System.nanoTime();
        int frame = pager.fault(page, access);
        faultNanos += System.nanoTime() - start;
        long cold = pager.coldFaults() - coldBefore;
        long writeBacks = pager.writeBacks() - writeBacksBefore;
        charge(site, cold, writeBacks);
        charge(origin, cold, writeBacks);
        return frame;
    }

    private static void charge(Account account, long cold, long writeBacks) {
        account.faults++;
        account.coldFaults += cold;
        account.writeBacks += writeBacks;
    }

    void evictAll() {
        pager.evictAll();
        if (log != null) {
            log.evictedAll(pager.references());
        }
    }

    /** Brings the policy up to date and ends the trace. */
    void finish() {
        pager.flush();
        if (log != null) {
            log.finish(pager.references());
        }
    }

    Totals totals() {
        return new Totals(pager.counts(), foreignWrites, swap.peakBytes(), faultNanos);
    }

    /** The references that were skipped because the swap file was full. */
    long uncounted() {
        return uncounted;
    }
}
