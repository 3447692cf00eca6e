package dev.vmpager.internal.heap;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.result.RunResult.Totals;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Origins;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.sites.Sites;
import dev.vmpager.internal.sites.Tally;
import dev.vmpager.internal.sites.Warnings;
import dev.vmpager.internal.store.FramePool;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** The state of a live run, which the classes that allocate and access data share under one lock. */
public final class Heap {
    @Stable
    public final Sites sites = new Sites();

    @Stable
    public final StandIns standIns = new StandIns();

    public final Warnings warnings = new Warnings();

    @Stable
    final PagerLock lock;

    @Stable
    final Memory memory;

    @Stable
    final Mirrors mirrors = new Mirrors();

    final AddressSpace space;
    final Origins origins = new Origins();
    final Reclaimer reclaimer;

    private final Phases phases = new Phases();
    private final Settings settings;
    private final SwapFile swap;

    /**
     * An empty heap.
     *
     * @param stackCheck overflows the stack if the policy might
     * @param recorder null to keep no trace
     */
    public Heap(
            Settings settings,
            Function<Frames, ReplacementPolicy> policy,
            Runnable stackCheck,
            SwapFile swap,
            @Nullable ReferenceRecorder recorder) {
        this.settings = settings;
        this.swap = swap;
        FramePool pool = new FramePool(settings.frames(), settings.page(), swap);
        Pager pager = new Pager(settings.frames(), policy, pool, stackCheck);
        space = new AddressSpace(pager, settings.page());
        reclaimer = new Reclaimer(swap, standIns, mirrors, space);
        ReferenceLog log = recorder == null ? null : new ReferenceLog(recorder, sites, origins);
        memory = new Memory(pager, settings.page(), pool, swap, reclaimer, log);
        lock = new PagerLock(new LongSupplier() {
            @Override
            public long getAsLong() {
                return pager.references();
            }
        });
    }

    public Settings settings() {
        return settings;
    }

    /** Gives an array or object its addresses, and lists it under {@code site}. The caller holds the lock. */
    Region place(
            Object object, int length, ElementType type, int alignment, Site site, Class<?> listedAs, DataKind kind) {
        reclaimer.beforeAllocation();
        long bytes = (long) length << type.shift;
        Origin origin = origins.allocate(site, listedAs, kind, bytes);
        long address = space.allocate(
                object, kind == DataKind.OFF_HEAP ? (bytes + alignment - 1) & -alignment : bytes, alignment);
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
        List<RunResult.Phase> named;
        lock.enterGuarded(actor);
        try {
            memory.finish();
            atEnd.run();
            totals = memory.totals();
            named = phases.until(totals.pager());
            uncounted = memory.uncounted();
            tally = new Tally(sites.all(), origins.all());
        } finally {
            lock.exit(actor);
        }
        List<String> notes = new ArrayList<>(warnings.all());
        if (uncounted > 0) {
            notes.add(0, uncounted + " references to mirrored data were not counted, because the swap file was full.");
        }
        return new RunResult(settings, totals, tally.lines(), tally.data(), named, notes);
    }
}
