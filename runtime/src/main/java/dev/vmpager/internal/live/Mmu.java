package dev.vmpager.internal.live;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.live.recording.Log;
import dev.vmpager.internal.live.recording.ReferenceLog;
import dev.vmpager.internal.live.recording.VisitLog;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.real.RealLayout;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.Repeats;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.PageTable;
import dev.vmpager.internal.result.RunResult.Totals;
import dev.vmpager.internal.sites.ChargeCache;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.store.FramePool;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.store.SwapFullError;
import dev.vmpager.internal.store.Translations;
import dev.vmpager.internal.threads.StackGuard;
import java.lang.ref.Reference;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Turns virtual addresses into frame addresses. Every reference of a live run passes through here, and is charged to a
 * site and an origin. The caller holds the pager's lock.
 */
public final class Mmu {
    /** What {@link #locateHeapData} returns when the swap file is full and the reference goes uncounted. */
    public static final long NOWHERE = 0;

    // What is recorded.
    private static final int NOTHING = 1;
    private static final int REFERENCES = 2;
    private static final int VISITS = 3;

    @Stable
    public final int pageSize;

    @Stable
    private final int pageShift;

    @Stable
    private final Pager pager;

    @Stable
    private final Repeats repeats;

    @Stable
    private final FramePool pool;

    @Stable
    private final Translations translations;

    /** Not a boolean or a test of the log, because the compiler does not take a stable false or null as a constant. */
    @Stable
    private final int recording;

    @Stable
    private final @Nullable Log log;

    private final SwapFile swap;
    private final @Nullable CollectionWatch collections;

    @Stable
    private final FaultService faults;

    private long foreignWrites;

    private long uncounted;

    Mmu(
            Pager pager,
            int pageSize,
            FramePool pool,
            SwapFile swap,
            FaultService faults,
            @Nullable Log log,
            @Nullable CollectionWatch collections) {
        this.log = log;
        recording = log == null ? NOTHING : log instanceof VisitLog ? VISITS : REFERENCES;
        this.pager = pager;
        repeats = pager.repeats;
        this.pageSize = pageSize;
        this.pool = pool;
        translations = pool.translations;
        this.swap = swap;
        this.faults = faults;
        this.collections = collections;
        pageShift = Integer.numberOfTrailingZeros(pageSize);
    }

    /**
     * Makes one reference, for {@code width} bytes, to data that exists only in the store. The result holds until the
     * next reference.
     */
    @ForceInline
    public long locate(long address, int width, int access, Site site, Origin origin) {
        if (!isRepeat(address, access)) {
            return locateSlowly(address, width, access, site, origin);
        }
        repeat(address, width, access, site, origin);
        return translate(address);
    }

    /** The same for one that is unlikely to be a {@link #isRepeat repeat}. */
    @DontInline
    public long locateSlowly(long address, int width, int access, Site site, Origin origin) {
        int frame = hit(address, width, access, site, origin);
        if (frame != PageTable.ABSENT) {
            return referenced(address, width, access, frame, site, origin);
        }
        long firstTouches = origin.coldFaults;
        frame = faults.serve(faults.of(access), address >>> pageShift, site, origin);
        long at = referenced(address, width, access, frame, site, origin);
        if (collections != null
                && access == Access.READ
                && origin.coldFaults > firstTouches
                && RealLayout.isOnHeap(address)) {
            foreignWrite(address); // the collector, or uncounted code, has put objects there, so it is no page of zeros
        }
        return at;
    }

    /**
     * The same for data whose values are on the heap. Once the program has been told that the swap file is full, such a reference goes
     * uncounted rather than fail, or no code could run to handle the error.
     */
    @DontInline
    public long locateHeapData(long address, int width, int access, Site site, Origin origin) {
        return faults.swapWasFull
                ? locateIfRoom(address, width, access, site, origin)
                : locate(address, width, access, site, origin);
    }

    @DontInline
    private long locateIfRoom(long address, int width, int access, Site site, Origin origin) {
        int frame = hit(address, width, access, site, origin);
        try {
            return referenced(
                    address,
                    width,
                    access,
                    frame != PageTable.ABSENT
                            ? frame
                            : faults.serveOnce(faults.of(access), address >>> pageShift, site, origin),
                    site,
                    origin);
        } catch (SwapFullError e) {
            uncounted++;
            return NOWHERE;
        }
    }

    /** Makes an allocation's write to one page. A fault that it takes is one on new memory. */
    @ForceInline
    public void allocate(long address, int width, Site site, Origin origin) {
        if (isRepeat(address, Access.WRITE)) {
            repeat(address, width, Access.WRITE, site, origin);
        } else if (faults.swapWasFull) {
            return; // whoever uses the memory finds out whether there is room for it by now
        } else {
            allocateSlowly(address, width, site, origin);
        }
        if (recording != NOTHING) {
            requireNonNull(log).amend(pager.references() - 1);
        }
    }

    @DontInline
    private void allocateSlowly(long address, int width, Site site, Origin origin) {
        int frame = hit(address, width, Access.WRITE, site, origin);
        referenced(
                address,
                width,
                Access.WRITE,
                frame != PageTable.ABSENT
                        ? frame
                        : faults.serve(faults.allocation, address >>> pageShift, site, origin),
                site,
                origin);
    }

    /** Whether {@link #repeat} is all that this reference takes. */
    @ForceInline
    public boolean isRepeat(long address, int access) {
        return isRepeat(address, access, true);
    }

    /** The same, where unless it {@code mayCall}, {@link #repeatUncharged} must make no call to record a value. */
    @ForceInline
    public boolean isRepeat(long address, int access, boolean mayCall) {
        return translations.allows(address >>> pageShift, access)
                && repeats.hasRoom()
                && (recording != REFERENCES || references().hasRoom(pager.references()))
                && (recording != VISITS || visits().hasRoom(mayCall));
    }

    @ForceInline
    private ReferenceLog references() {
        return (ReferenceLog) requireNonNull(log);
    }

    @ForceInline
    private VisitLog visits() {
        return (VisitLog) requireNonNull(log);
    }

    /** The real address for a reference that {@link #isRepeat}. */
    @ForceInline
    public long translate(long address) {
        return address + translations.displacement(address >>> pageShift);
    }

    @ForceInline
    public void repeat(long address, int width, int access, Site site, Origin origin) {
        repeatUncharged(
                address, width, false, access, recording != NOTHING ? ChargeCache.idsOf(site, origin) : 0, true);
        site.references++;
        origin.references++;
    }

    /** The same for a caller that does the charging. The bytes {@code areAligned} if they are one primitive value or pointer. */
    @ForceInline
    public void repeatUncharged(long address, int width, boolean areAligned, int access, long ids, boolean mayCall) {
        if (recording == REFERENCES) {
            references().note(pager.references(), address, width, access, ids);
        } else if (recording == VISITS) {
            if (mayCall) {
                visits().sample(address, width, access, ids);
            }
            visits().repeat(translations.visit(address >>> pageShift), address, width, areAligned);
        }
        repeats.make(repeats.needFrame() ? translations.frame(address >>> pageShift) : PageTable.ABSENT, access);
    }

    private int hit(long address, int width, int access, Site site, Origin origin) {
        if (collections != null) {
            collections.glance();
        }
        if (faults.growth != null) {
            faults.growth.glance();
        }
        if (recording == REFERENCES) {
            references().ensureRoom(pager.references());
            references().note(pager.references(), address, width, access, ChargeCache.idsOf(site, origin));
        } else if (recording == VISITS) {
            visits().prepare();
        }
        return pager.hit(address >>> pageShift, access);
    }

    /** Charges a reference that the pager has made, and lets the next one to its page be a repeat if it can. */
    @ForceInline
    private long referenced(long address, int width, int access, int frame, Site site, Origin origin) {
        site.references++;
        origin.references++;
        int visit = recording == VISITS
                ? visits().note(pager.references() - 1, address, width, access, ChargeCache.idsOf(site, origin))
                : 0;
        long page = address >>> pageShift;
        long displacement = pool.address(frame) - (page << pageShift);
        int repeatable = repeats.allowed(page, frame);
        if (repeatable != 0) {
            translations.enter(page, repeatable, frame, visit, displacement);
        }
        return address + displacement;
    }

    /** Makes one reference to the address of a value on the heap, and brings the page into line with that value. */
    @ForceInline
    public void mirror(Object holder, long rawOffset, int width, long address, int access, Site site, Origin origin) {
        long at;
        try {
            at = locateHeapData(address, ElementType.addressBytes(width), access, site, origin);
        } finally {
            Reference.reachabilityFence(holder); // a fault may run the collector
        }
        if (width == 0 || at == NOWHERE) {
            return;
        }
        long bits = RawMemory.get(holder, rawOffset, width);
        if (access == Access.WRITE) {
            RawMemory.put(null, at, width, bits);
        } else if (RawMemory.get(null, at, width) != bits) {
            foreignWrite(address);
            RawMemory.put(null, at, width, bits);
        }
    }

    /** The page that was just read has been written out of our sight, so it is dirty. The caller refreshes any values. */
    public void foreignWrite(long address) {
        StackGuard.check(); // the page and the trace must both be marked, or neither
        pager.commands.markDirty(pager.lookup.frameOf(address >>> pageShift));
        if (log != null) {
            log.amend(pager.references() - 1);
        }
        foreignWrites++;
    }

    /**
     * Where the byte at {@code address} is now, or {@link #NOWHERE} if its page is all zeros. It holds until the next
     * peek.
     */
    public long peek(long address) {
        long offset = address & (pageSize - 1);
        int frame = pager.lookup.frameOf(address >>> pageShift);
        if (frame != PageTable.ABSENT) {
            return pool.address(frame) + offset;
        }
        int slot = pager.lookup.slotOf(address >>> pageShift);
        if (slot != PageTable.ABSENT) {
            return pool.peekSlot(slot) + offset;
        }
        long source = pager.mechanisms.sharing().sourceOf(address >>> pageShift);
        return pool.isInFile(source) ? pool.peekFile(source) + offset : NOWHERE;
    }

    /** Reads a file's page again, into the frame where it is clean. */
    public void reread(long page) {
        pool.readFile(page, pager.lookup.frameOf(page));
    }

    public void evictAll() {
        pager.commands.evictAll();
        if (log != null) {
            log.flushEmptied(pager.references()).evictedAll();
        }
    }

    /** Empties memory for a run, and a trace, that start now. */
    void restart() {
        evictAll();
        if (recording == VISITS) {
            visits().restart(pager.references());
        }
    }

    void flushLog() {
        if (log != null) {
            log.flush(pager.references());
        }
    }

    void forget(List<Site> dropped) {
        if (log != null) {
            log.flush(pager.references()).forget(dropped);
        }
    }

    /** Brings the policy up to date and ends the trace. */
    void finish() {
        noticeCollections();
        pager.flush();
        if (log != null) {
            log.flushEmptied(pager.references()).finish();
        }
    }

    private void noticeCollections() {
        if (collections != null) {
            collections.look();
        }
    }

    Totals totals() {
        noticeCollections();
        return new Totals(pager.counts(), foreignWrites, swap.peakBytes(), faults.nanos);
    }

    /** The references that were skipped because the swap file was full. */
    long uncounted() {
        return uncounted;
    }
}
