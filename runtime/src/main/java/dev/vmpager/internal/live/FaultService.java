package dev.vmpager.internal.live;

import dev.vmpager.internal.objects.Reclaimer;
import dev.vmpager.internal.objects.SwapStep;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.sites.StackSamples;
import dev.vmpager.internal.threads.StackGuard;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** Has the pager serve a live run's faults: times each, finds it room in swap, and charges it to a line and to some data. */
final class FaultService {
    /** One kind of fault. Each is made beforehand, as the heap may have no room for another object. */
    final class Kind implements SwapStep {
        private final int access;
        private final boolean isOnNewMemory;

        private Kind(int access, boolean isOnNewMemory) {
            this.access = access;
            this.isOnNewMemory = isOnNewMemory;
        }

        @Override
        public int take(long page) {
            // Reading the clock takes as long as a simple fault, so after many only some are timed.
            int weight = ++served <= ALL_TIMED ? 1 : served % ONE_TIMED_IN == 0 ? ONE_TIMED_IN : 0;
            long start = weight == 0 ? 0 : System.nanoTime();
            int frame = isOnNewMemory ? pager.faultOnNewMemory(page) : pager.fault(page, access);
            nanos += weight == 0 ? 0 : weight * (System.nanoTime() - start);
            return frame;
        }

        @Override
        public void gaveUp() {
            swapWasFull = true;
        }
    }

    private static final int ALL_TIMED = 1 << 20;
    private static final int ONE_TIMED_IN = 31;

    final Kind allocation = new Kind(Access.WRITE, true);

    /** Whether the program has been told that the swap file is full. */
    boolean swapWasFull;

    long nanos;
    private long served;

    private final Kind read = new Kind(Access.READ, false);
    private final Kind write = new Kind(Access.WRITE, false);
    private final Pager pager;
    private final Reclaimer reclaimer;
    private final @Nullable StackSamples samples;

    @Stable
    final @Nullable MemoryGrowth growth;

    FaultService(Pager pager, Reclaimer reclaimer, @Nullable StackSamples samples, @Nullable MemoryGrowth growth) {
        this.growth = growth;
        this.samples = samples;
        this.pager = pager;
        this.reclaimer = reclaimer;
    }

    Kind of(int access) {
        return access == Access.WRITE ? write : read;
    }

    /** Returns the page's frame, or throws {@link OutOfMemoryError} if swap is full even after a collection. */
    @DontInline
    int serve(Kind kind, long page, Site site, Origin origin) {
        reclaimer.beforeFault();
        return charged(kind, page, site, origin, reclaimer);
    }

    /** The same, but a full swap file is a {@link SwapFullError} at once. */
    @DontInline
    int serveOnce(Kind kind, long page, Site site, Origin origin) {
        return charged(kind, page, site, origin, null);
    }

    private int charged(Kind kind, long page, Site site, Origin origin, @Nullable Reclaimer roomMaker) {
        long coldBefore = pager.counters.get(Counter.COLD_FAULTS);
        long writeBacksBefore = pager.awaitedWriteBacks();
        int frame = roomMaker == null ? kind.take(page) : roomMaker.withRoom(kind, page);
        long cold = pager.counters.get(Counter.COLD_FAULTS) - coldBefore;
        long writeBacks = pager.awaitedWriteBacks() - writeBacksBefore;
        site.chargeFault(cold, kind.isOnNewMemory ? 1 : 0, writeBacks);
        origin.chargeFault(cold, kind.isOnNewMemory ? 1 : 0, writeBacks);
        boolean isRefault = cold == 0 && !kind.isOnNewMemory;
        if (isRefault && growth != null) {
            growth.refault(page);
        }
        if (isRefault && samples != null && samples.isDue()) {
            sample(samples, site);
        }
        return frame;
    }

    @DontInline
    private static void sample(StackSamples into, Site site) {
        try {
            StackGuard.checkDeep();
            into.take(site);
        } catch (StackOverflowError | OutOfMemoryError noRoom) {
            // a later fault is sampled instead
        }
    }
}
