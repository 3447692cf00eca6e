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

    private static final int REFERENCE_BYTES = 4;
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
        note(address, width, access, site, origin);
        int frame = pager.hit(address >>> pageShift, access);
        if (frame == Pager.ABSENT) {
            frame = fault(address >>> pageShift, access, site, origin);
        }
        return referenced(address, frame, site, origin);
    }

    /**
     * The same for mirrored data. Once the program has been told that the swap file is full, such a reference goes
     * uncounted rather than fail, or no code could run to handle the error.
     */
    @ForceInline
    long locateMirrored(long address, int width, int access, Site site, Origin origin) {
        note(address, width, access, site, origin);
        int frame = pager.hit(address >>> pageShift, access);
        if (frame == Pager.ABSENT) {
            frame = swapWasFull
                    ? faultIfRoom(address >>> pageShift, access, site, origin)
                    : fault(address >>> pageShift, access, site, origin);
            if (frame == Pager.ABSENT) {
                return NOWHERE;
            }
        }
        return referenced(address, frame, site, origin);
    }

    /** For {@link QuickHits}: the frame for an address, unless the reference needs more than {@link #hit}. */
    @ForceInline
    int guess(long address) {
        return recording == ON ? Pager.ABSENT : pager.guess(address >>> pageShift);
    }

    @ForceInline
    void hit(int frame, int access, Site site, Origin origin) {
        pager.hitGuessed(frame, access);
        site.references++;
        origin.references++;
    }

    @ForceInline
    long at(int frame, long address) {
        return pool.address(frame) + (address & (pageSize - 1));
    }

    @ForceInline
    private void note(long address, int width, int access, Site site, Origin origin) {
        if (recording == ON) {
            requireNonNull(log).note(pager.references(), address, width, access, site, origin);
        }
    }

    @ForceInline
    private long referenced(long address, int frame, Site site, Origin origin) {
        site.references++;
        origin.references++;
        return at(frame, address);
    }

    /** Makes one reference to a heap slot's address, and brings the page into line with the slot. */
    @ForceInline
    void mirror(Object holder, long slot, int width, long address, int access, Site site, Origin origin) {
        long at;
        try {
            at = locateMirrored(address, width == 0 ? REFERENCE_BYTES : width, access, site, origin);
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

    /** Where the byte at {@code address} is now, or {@link #NOWHERE} if its page is all zeros. It holds until the next peek. */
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
    private int faultIfRoom(long page, int access, Site site, Origin origin) {
        try {
            return serve(page, access, site, origin);
        } catch (SwapFullError e) {
            uncounted++;
            return Pager.ABSENT;
        }
    }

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
