package dev.vmpager.internal.live;

import dev.vmpager.internal.live.loops.Leases;
import dev.vmpager.internal.live.loops.Openings;
import dev.vmpager.internal.live.recording.Log;
import dev.vmpager.internal.live.recording.ReferenceLog;
import dev.vmpager.internal.live.recording.ReferenceRecorder;
import dev.vmpager.internal.live.recording.VisitLog;
import dev.vmpager.internal.objects.AddressSpace;
import dev.vmpager.internal.objects.DataLayout;
import dev.vmpager.internal.objects.Extent;
import dev.vmpager.internal.objects.Reclaimer;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.Regions;
import dev.vmpager.internal.objects.StandIns;
import dev.vmpager.internal.objects.model.Mirrors;
import dev.vmpager.internal.objects.model.ModelLayout;
import dev.vmpager.internal.objects.real.HeapOrigins;
import dev.vmpager.internal.objects.real.JvmProbe;
import dev.vmpager.internal.objects.real.RealLayout;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.processes.Dispatcher;
import dev.vmpager.internal.processes.ThreadProcesses;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.result.RunResult;
import dev.vmpager.internal.result.RunResult.Competition;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.result.RunResult.Totals;
import dev.vmpager.internal.sites.BlindSpots;
import dev.vmpager.internal.sites.ChargeCache;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Origins;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.sites.Sites;
import dev.vmpager.internal.sites.StackSamples;
import dev.vmpager.internal.sites.Tally;
import dev.vmpager.internal.sites.Warnings;
import dev.vmpager.internal.store.CompressedTier;
import dev.vmpager.internal.store.FileSpace;
import dev.vmpager.internal.store.FileSpace.OpenFile;
import dev.vmpager.internal.store.FramePool;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import dev.vmpager.internal.threads.Progress;
import dev.vmpager.internal.threads.StackGuard;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** The state of a live run, which the classes that allocate and access data share under one lock. */
public final class LiveRun {
    /** A {@link Region} and its share of the {@link Mirrors} table. */
    private static final int BYTES_PER_MIRROR = 100;

    @Stable
    public final Sites sites = new Sites();

    @Stable
    public final StandIns standIns = new StandIns();

    public final Warnings warnings = new Warnings();
    public final BlindSpots blindSpots = new BlindSpots();
    public final FileSpace files;
    public final LiveMechanisms mechanisms;

    @Stable
    public final PagerLock lock;

    @Stable
    public final Mmu mmu;

    @Stable
    public final Mirrors mirrors = new Mirrors();

    public final Leases leases;
    public final Openings openings;
    public final Pager pager;
    public final AddressSpace space;
    public final Origins origins = new Origins(sites);
    public final Reclaimer reclaimer;
    public final Regions regions;
    public final DataLayout layout;

    /** Null unless the run is recorded. */
    public final @Nullable Log log;

    /** Null under the model. */
    public final @Nullable ChargeCache charges;

    /** While it is set, the real layout skips the references that move no value. It is read without a fence. */
    public boolean isPaused;

    private final @Nullable Dispatcher dispatcher;
    private final @Nullable MemoryGrowth growth;
    private final StackSamples stacks = new StackSamples();
    private final Phases phases = new Phases();
    private final Settings settings;
    private final SwapFile swap;
    private final boolean traced;
    private boolean departedFromTrace;
    private volatile boolean hasStandIns;

    /** The counts that the results leave out, if there are any. */
    private @Nullable Totals leftOut;

    /** A run that has yet to make its first reference. */
    public LiveRun(RunSetup setup) {
        settings = setup.settings();
        swap = setup.swap();
        mechanisms = setup.mechanisms();
        ReferenceRecorder recorder = setup.recorder();
        traced = recorder != null;
        hasStandIns = settings.offheap() != Settings.OFFHEAP_OFF;
        Counters counters = new Counters();
        if (mechanisms.cow()) {
            counters.list(Counter.COW_FAULTS, Counter.COW_SHARED_PAGES, Counter.COW_COPIES);
        }
        CompressedTier tier = mechanisms.compressedBytes() == 0
                ? null
                : new CompressedTier(mechanisms.compressedBytes(), settings.page(), swap, counters);
        FramePool pool = new FramePool(setup.mostFrames(), settings.page(), swap, tier);
        if (settings.layout() == Layout.REAL) {
            pool.treatAsBlank(RealLayout.HEAP, RealLayout.NATIVE_END);
        }
        pager = setup.newPager(pool, counters);
        space = new AddressSpace(pager, settings.page(), mechanisms.reservesSwap() ? swap : null);
        reclaimer = new Reclaimer(swap, standIns, mirrors, space);
        regions = new Regions(settings, space, origins, reclaimer, standIns, pager.mechanisms.tlb());
        JvmProbe jvm = setup.jvm();
        charges = jvm == null ? null : new ChargeCache(sites, origins);
        layout = jvm == null || charges == null
                ? new ModelLayout(regions, mirrors)
                : new RealLayout(jvm, new HeapOrigins(origins, jvm, sites.unlisted("(unknown)"), charges));
        log = recorder == null
                ? null
                : recorder.onlyReduces()
                        ? new VisitLog(recorder, sites, origins, pool.translations, setup.mostFrames(), settings.page())
                        : new ReferenceLog(recorder, sites, origins);
        CollectionWatch collections = layout instanceof RealLayout real ? new CollectionWatch(real, pager, log) : null;
        growth = mechanisms.grows()
                ? new MemoryGrowth(pager, settings.frames(), log instanceof VisitLog visits ? visits : null)
                : null;
        mmu = new Mmu(
                pager,
                settings.page(),
                pool,
                swap,
                new FaultService(pager, reclaimer, mechanisms.samplesStacks() ? stacks : null, growth),
                log,
                collections);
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
        leases = new Leases(sites, lock, pager.repeats);
        openings = new Openings(sites, standIns, mirrors, pool.translations, settings.page(), pager.repeats, leases);
        if (mechanisms.leasesLoops()) {
            pool.translations.beforeRevoking(leases);
        }
        files = pool.files;
        dispatcher = Dispatcher.of(pager);
        if (dispatcher != null) {
            lock.scheduleWith(new ThreadProcesses(dispatcher));
        }
    }

    /**
     * Start-up is over, and the garbage collections that it caused are none of the program's. How much garbage it has left
     * depends on the start-up cache, and would move the program's first collection. So a heap of fixed size is collected
     * now; any other would shrink.
     */
    public void begin(boolean isCounting) {
        if (growth != null && isCounting) {
            growth.begin();
        }
        if (layout instanceof RealLayout real) {
            if (Runtime.getRuntime().totalMemory() >= Runtime.getRuntime().maxMemory()) {
                System.gc();
            }
            Actor actor = Actor.current();
            lock.enterGuarded(actor);
            try {
                real.newCollections();
            } finally {
                lock.exit(actor);
            }
        }
    }

    /** Leaves all that has happened out of the results, empties memory, and runs {@code atStart}, all at one moment. */
    public void restart(Runnable atStart) {
        Actor actor = enterDeep();
        try {
            leases.settleAll();
            mmu.totals(); // notices any collection, which is then left out too
            mmu.restart();
            if (layout instanceof RealLayout) {
                pager.commands.forgetBlank(RealLayout.HEAP / settings.page(), RealLayout.NATIVE_END / settings.page());
            }
            if (growth != null) {
                growth.begin();
            }
            leftOut = mmu.totals();
            settleCharges();
            for (Site site : sites.all()) {
                site.clear();
            }
            for (Origin origin : origins.all()) {
                origin.clear();
            }
            stacks.clear();
            blindSpots.clear();
            phases.restart(leftOut.pager());
            pager.mechanisms.thrashing().restart(pager.references());
            atStart.run();
            isPaused = false;
        } finally {
            lock.exit(actor);
        }
    }

    private void settleCharges() {
        leases.settleAll();
        if (charges != null) {
            charges.settle();
        }
    }

    public Settings settings() {
        return settings;
    }

    /** Whether arrays can live only in the store. */
    public boolean hasStandIns() {
        return hasStandIns;
    }

    public void giveUpStandIns() {
        hasStandIns = false;
    }

    /** Takes the lock for work that calls the JDK, or goes deep into the pager. */
    public Actor enterDeep() {
        Actor actor = Actor.current();
        StackGuard.checkDeep();
        lock.enterGuarded(actor);
        return actor;
    }

    /** Lets go of all but the counts of the classes that have been found to be unloaded. */
    public void dropUnloaded() {
        Actor actor = enterDeep();
        try {
            mmu.flushLog(); // it names sites by their numbers
            settleCharges();
            mmu.forget(sites.dropUnloaded());
            origins.dropUnloaded();
        } finally {
            lock.exit(actor);
        }
    }

    /** Forgets the off-heap arrays that are garbage. */
    public void collect() {
        Actor actor = enterDeep();
        try {
            reclaimer.collect();
        } finally {
            lock.exit(actor);
        }
    }

    /** Notes something that changes the counts and that a trace does not record. */
    public void departFromTrace() {
        departedFromTrace = traced;
    }

    /** Writes a mapped file's dirty pages to it. The caller holds the lock. */
    public void writeBack(OpenFile file) {
        pager.commands.clean(file.address / settings.page(), (file.bytes() + settings.page() - 1) / settings.page());
    }

    /** The extent of any array. The caller holds the lock. */
    public Extent extentOf(Object array, Site toucher) {
        Region region = standIns.find(array);
        return region != null ? region : layout.extentOf(array, toucher);
    }

    /** The counters at this moment, with the swap in use. */
    public Reading read() {
        Actor actor = Actor.current();
        lock.enterGuarded(actor);
        try {
            leases.settleAll();
            Totals totals = mmu.totals();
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
            settleCharges();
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
            phases.start(name, mmu.totals().pager());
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
        StackSamples sampled;
        List<RunResult.Phase> named;
        lock.enterGuarded(actor);
        try {
            for (OpenFile file : files.openFiles()) {
                writeBack(file);
            }
            leases.settleAll();
            mmu.finish();
            if (growth != null) {
                growth.stop();
            }
            atEnd.run();
            totals = mmu.totals();
            named = phases.until(totals.pager());
            totals = leftOut == null ? totals : totals.since(leftOut);
            uncounted = mmu.uncounted();
            mirrored = mirrors.size();
            sampled = stacks.copy();
            competition = new Competition(pager.thrashing(), dispatcher == null ? List.of() : dispatcher.counts());
            if (departedFromTrace) {
                warnings.add(
                        "A trace does not record locks, hints, sharing or mapped files, so its replay may count differently.");
            }
            settleCharges();
            tally = new Tally(sites.all(), origins.all());
        } finally {
            lock.exit(actor);
        }
        List<String> notes = new ArrayList<>(warnings.all());
        if (growth != null) {
            notes.addAll(growth.warnings(settings.page()));
        }
        if (uncounted > 0) {
            notes.add(
                    0, uncounted + " references to data on the heap were not counted, because the swap file was full.");
        }
        if (lock.wasSuspended()) {
            notes.add(
                    "Some references were not counted, because a debugger had stopped another thread inside the pager.");
        }
        if (mirrored * BYTES_PER_MIRROR > Runtime.getRuntime().maxMemory() / 4) {
            notes.add(
                    "Keeping track of " + mirrored
                            + " arrays and JDK objects took over a quarter of the heap; if the program ran short, raise -Xmx or set collections=off.");
        }
        List<RunResult.AllocationCounts> data = tally.data();
        return new RunResult(
                settings,
                totals,
                tally.lines(),
                data,
                competition,
                named,
                notes,
                blindSpots.hints(settings, totals.pager().references(), data),
                sampled.distinct());
    }
}
