package dev.vmpager.internal.heap;

import dev.vmpager.internal.paging.Counter;
import dev.vmpager.internal.paging.Counters;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.Tlb;
import dev.vmpager.internal.processes.Processes;
import dev.vmpager.internal.processes.ThreadProcesses;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult;
import dev.vmpager.internal.result.RunResult.Competition;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.result.RunResult.Totals;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Origins;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.sites.Sites;
import dev.vmpager.internal.sites.Tally;
import dev.vmpager.internal.sites.Warnings;
import dev.vmpager.internal.store.CompressedTier;
import dev.vmpager.internal.store.FramePool;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import dev.vmpager.internal.threads.Progress;
import dev.vmpager.internal.threads.StackGuard;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** The state of a live run, which the classes that allocate and access data share under one lock. */
public final class Heap {
    /** A {@link Region} and its share of the {@link Mirrors} table. */
    private static final int BYTES_PER_MIRROR = 100;

    @Stable
    public final Sites sites = new Sites();

    @Stable
    public final StandIns standIns = new StandIns();

    public final Warnings warnings = new Warnings();
    public final Pages pages;
    public final Mappings mappings;
    public final CodePages code;
    public final LiveMechanisms mechanisms;

    @Stable
    final PagerLock lock;

    @Stable
    final Memory memory;

    @Stable
    final Mirrors mirrors = new Mirrors();

    final Pager pager;
    final AddressSpace space;
    final Origins origins = new Origins();
    final Reclaimer reclaimer;

    private final Phases phases = new Phases();
    private final Settings settings;
    private final SwapFile swap;
    private final boolean traced;
    private boolean departedFromTrace;
    private volatile boolean hasStandIns;

    /**
     * An empty heap.
     *
     * @param stackCheck overflows the stack if the policy might
     * @param recorder null to keep no trace
     */
    public Heap(
            Settings settings,
            LiveMechanisms mechanisms,
            Function<Frames, ReplacementPolicy> policy,
            Runnable stackCheck,
            SwapFile swap,
            @Nullable ReferenceRecorder recorder) {
        this.settings = settings;
        this.swap = swap;
        this.mechanisms = mechanisms;
        traced = recorder != null;
        hasStandIns = settings.offheap() != Settings.OFFHEAP_OFF;
        Counters counters = new Counters();
        if (mechanisms.cow()) {
            counters.list(Counter.COW_FAULTS, Counter.COW_SHARED_PAGES, Counter.COW_COPIES);
        }
        CompressedTier tier = mechanisms.compressedBytes() == 0
                ? null
                : new CompressedTier(mechanisms.compressedBytes(), settings.page(), swap, counters);
        FramePool pool = new FramePool(settings.frames(), settings.page(), swap, tier);
        pager = new Pager(settings.frames(), policy, pool, stackCheck, mechanisms.paging(), counters);
        space = new AddressSpace(pager, settings.page(), mechanisms.reservesSwap() ? swap : null);
        reclaimer = new Reclaimer(swap, standIns, mirrors, space);
        ReferenceLog log = recorder == null ? null : new ReferenceLog(recorder, sites, origins);
        memory = new Memory(pager, settings.page(), pool, swap, reclaimer, log);
        lock = new PagerLock(new Progress() {
            @Override
            public long references() {
                return pager.references();
            }

            @Override
            public long writes() {
                return pager.writes();
            }
        });
        pages = new Pages(this);
        mappings = new Mappings(this, pool.files);
        code = new CodePages(this, pool.files);
        if (pager.policy() instanceof Processes processes) {
            lock.scheduleWith(new ThreadProcesses(processes, pager));
        }
    }

    public Settings settings() {
        return settings;
    }

    /** Whether arrays can live only in the store. */
    public boolean hasStandIns() {
        return hasStandIns;
    }

    void giveUpStandIns() {
        hasStandIns = false;
    }

    /** Takes the lock for work that calls the JDK, or goes deep into the pager. */
    Actor enterDeep() {
        Actor actor = Actor.current();
        StackGuard.checkDeep();
        lock.enterGuarded(actor);
        return actor;
    }

    /** Notes something that changes the counts and that a trace does not record. */
    void departFromTrace() {
        departedFromTrace = traced;
    }

    void reserveSwap(long bytes) {
        if (mechanisms.reservesSwap()) {
            reclaimer.beforeReserving((bytes + settings.page() - 1) / settings.page());
        }
    }

    void offerHugePages(long address, long bytes) {
        Tlb tlb = pager.tlb();
        if (tlb != null && bytes >= settings.page()) {
            tlb.offerHugePages(address / settings.page(), (bytes + settings.page() - 1) / settings.page());
        }
    }

    /** Gives an array or object its addresses, and lists it under {@code site}. The caller holds the lock. */
    @DontInline
    Region place(
            Object object, int length, ElementType type, int alignment, Site site, Class<?> listedAs, DataKind kind) {
        reclaimer.beforeAllocation();
        long bytes = (long) length << type.shift;
        if (kind == DataKind.OFF_HEAP) {
            reserveSwap(bytes);
        }
        Origin origin = origins.allocate(site, listedAs, kind, bytes);
        long address = space.allocate(
                object, kind == DataKind.OFF_HEAP ? (bytes + alignment - 1) & -alignment : bytes, alignment);
        offerHugePages(address, bytes);
        Region region = new Region(object, address, length, type, origin, space.lastAnchor());
        if (kind == DataKind.OFF_HEAP) {
            standIns.add(region);
        } else {
            mirrors.add(region);
        }
        return region;
    }

    Region placeArray(Object array, int length, Site site, DataKind kind) {
        ElementType type = ElementType.of(array);
        // Unsafe reads and updates arrays by the word, which must not reach into a neighbour in the store.
        int alignment = kind == DataKind.OFF_HEAP ? Long.BYTES : 1 << type.shift;
        return place(array, length, type, alignment, site, array.getClass(), kind);
    }

    /** The region of a real array, which gets one now if no counted code allocated it. The caller holds the lock. */
    @DontInline
    Region mirrorOf(Object array, Site toucher) {
        Region region = mirrors.find(array);
        return region != null
                ? region
                : placeArray(array, ElementType.lengthOf(array), toucher, DataKind.FIRST_TOUCHED);
    }

    /** The counters at this moment, with the swap in use. */
    public Reading read() {
        Actor actor = Actor.current();
        lock.enterGuarded(actor);
        try {
            Totals totals = memory.totals();
            return new Reading(totals, (long) totals.pager().peakResident() * settings.page(), swap.bytesInUse());
        } finally {
            lock.exit(actor);
        }
    }

    /** The counters of every line and origin at this moment. */
    public Tally tally() {
        Actor actor = Actor.current();
        lock.enterGuarded(actor);
        actor.housekeeping++;
        try {
            return new Tally(sites.all(), origins.all());
        } finally {
            actor.housekeeping--;
            lock.exit(actor);
        }
    }

    public void startPhase(String name) {
        Actor actor = Actor.current();
        lock.enterGuarded(actor);
        actor.housekeeping++;
        try {
            phases.start(name, memory.totals().pager());
        } finally {
            actor.housekeeping--;
            lock.exit(actor);
        }
    }

    /** A reading of the counters. */
    public record Reading(Totals totals, long residentBytes, long swapBytes) {}

    /**
     * Ends the trace, runs {@code atEnd} and takes the result, all at one moment, as daemon threads may go on making
     * references.
     */
    public RunResult finish(Runnable atEnd) {
        Actor actor = Actor.current();
        Totals totals;
        Tally tally;
        long uncounted;
        long mirrored;
        Competition competition;
        List<RunResult.Phase> named;
        lock.enterGuarded(actor);
        try {
            mappings.syncAll();
            memory.finish();
            atEnd.run();
            totals = memory.totals();
            named = phases.until(totals.pager());
            uncounted = memory.uncounted();
            mirrored = mirrors.size();
            competition = new Competition(
                    pager.thrashing(), pager.policy() instanceof Processes processes ? processes.counts() : List.of());
            if (departedFromTrace) {
                warnings.add(
                        "A trace does not record locks, hints, sharing or mapped files, so its replay may count differently.");
            }
            tally = new Tally(sites.all(), origins.all());
        } finally {
            lock.exit(actor);
        }
        List<String> notes = new ArrayList<>(warnings.all());
        if (uncounted > 0) {
            notes.add(0, uncounted + " references to mirrored data were not counted, because the swap file was full.");
        }
        if (mirrored * BYTES_PER_MIRROR > Runtime.getRuntime().maxMemory() / 4) {
            notes.add(
                    "Keeping track of " + mirrored
                            + " arrays and JDK objects took over a quarter of the heap; if the program ran short, raise -Xmx or set collections=off.");
        }
        return new RunResult(settings, totals, tally.lines(), tally.data(), competition, named, notes);
    }
}
