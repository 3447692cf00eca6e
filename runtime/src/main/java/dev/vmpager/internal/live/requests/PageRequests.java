package dev.vmpager.internal.live.requests;

import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.SwapStep;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.mechanisms.AccessHint;
import dev.vmpager.internal.paging.mechanisms.PageDaemon;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import java.lang.ref.Reference;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a program may ask about the pages of an array: locks, hints and protection. Element ranges are in bounds. */
public final class PageRequests {
    /** Pages that are locked or read-only. */
    public static final class Hold {
        /** Kept alive, or the collector would decide when pins are dropped. */
        final Object array;

        final long first;
        /** The pages that are pinned; none for protection. */
        long pinned;

        boolean protects;

        private Hold(Object array, long first) {
            this.array = array;
            this.first = first;
        }
    }

    private enum Step {
        PREPAGE,
        UNSHARE,
        RELEASE,
        DAEMON
    }

    private final LiveRun run;
    private final Pager pager;
    private final int pageSize;
    private final Set<Hold> holds = Collections.newSetFromMap(new IdentityHashMap<>());

    public PageRequests(LiveRun run) {
        this.run = run;
        pager = run.pager;
        pageSize = run.mmu.pageSize;
    }

    /** Reads and pins the pages of some elements, all or none. */
    public Hold lock(Object array, int from, int to, Site site) {
        Actor actor = run.enterDeep();
        try {
            Region region = regionOf(array, site);
            long needed = 0;
            for (long page = first(region, from); page < end(region, from, to); page++) {
                needed += pager.lookup.isPinned(page)
                                && pager.mechanisms.sharing().sourceOf(page) == page
                        ? 0
                        : 1;
            }
            if (needed > pager.mechanisms.pins().pinnable()) {
                throw new IllegalStateException("cannot lock " + needed + " more pages: only "
                        + pager.mechanisms.pins().pinnable() + " frames can be spared; raise memory= or lock less");
            }
            return pin(array, region, first(region, from), end(region, from, to), Counter.LOCKED_PAGES, site);
        } finally {
            exit(actor, array);
        }
    }

    /** Pins the pages that native I/O is about to use, or as many as half of the spare frames hold. */
    public @Nullable Hold lockForIo(Object standIn, int from, int to, Site site) {
        if (!run.mechanisms.locksIo()) {
            return null;
        }
        Actor actor = run.enterDeep();
        try {
            Region region = regionOf(standIn, site);
            long end = Math.min(
                    end(region, from, to),
                    first(region, from) + pager.mechanisms.pins().pinnable() / 2);
            return pin(standIn, region, first(region, from), end, Counter.IO_LOCKED_PAGES, site);
        } finally {
            exit(actor, standIn);
        }
    }

    private Hold pin(Object array, Region region, long first, long end, Counter counter, Site site) {
        Hold hold = new Hold(array, first);
        holds.add(hold);
        try {
            for (long page = first; page < end; page++) {
                take(Step.UNSHARE, page); // or a write would move the page to a frame that is not pinned
                run.mmu.locate(Math.max(region.address, page * pageSize), 1, Access.READ, site, region.origin);
                pager.mechanisms.pins().pin(pager.lookup.frameOf(page));
                hold.pinned++;
            }
        } catch (RuntimeException | Error e) {
            undo(hold);
            throw e;
        }
        pager.counters.add(counter, hold.pinned);
        return hold;
    }

    /** Makes a whole array read-only. */
    public Hold protect(Object array) {
        Actor actor = run.enterDeep();
        try {
            Region region = run.standIns.find(array);
            if (region == null || region.twin != null || region.bytes() < pageSize) {
                throw new IllegalArgumentException("only an off-heap array of at least a page can be protected");
            }
            Hold hold = new Hold(array, first(region, 0));
            holds.add(hold);
            pager.mechanisms.protection().protect(hold.first, pageCount(region));
            hold.protects = true;
            return hold;
        } finally {
            exit(actor, array);
        }
    }

    /** Ends a lock or a protection, unless it has ended. */
    public void release(Hold hold) {
        Actor actor = run.enterDeep();
        try {
            undo(hold);
        } finally {
            exit(actor, hold.array);
        }
    }

    private void undo(Hold hold) {
        for (; hold.pinned > 0; hold.pinned--) {
            if (pager.lookup.isPinned(hold.first + hold.pinned - 1)) { // closing a file drops its pins
                pager.mechanisms.pins().unpin(pager.lookup.frameOf(hold.first + hold.pinned - 1));
            }
        }
        if (holds.remove(hold) && hold.protects) {
            pager.mechanisms.protection().unprotect(hold.first);
        }
    }

    /** Prepages some elements, as far as half of memory holds them. */
    public void willNeed(Object array, int from, int to, Site site) {
        Actor actor = run.enterDeep();
        try {
            Region region = regionOf(array, site);
            long end = Math.min(
                    end(region, from, to),
                    first(region, from) + (pager.mechanisms.pins().pinnable() + 1) / 2);
            for (long page = first(region, from); page < end; page++) {
                take(Step.PREPAGE, page);
            }
        } finally {
            exit(actor, array);
        }
    }

    /** Evicts the pages that hold nothing but these elements. */
    public void doneWith(Object array, int from, int to, Site site) {
        Actor actor = run.enterDeep();
        try {
            Region region = regionOf(array, site);
            long start = (addressOf(region, from) + pageSize - 1) / pageSize;
            boolean ownsLastPage = to == region.length && region.bytes() >= pageSize;
            long end = ownsLastPage ? end(region, from, to) : addressOf(region, to) / pageSize;
            for (long page = start; page < end; page++) {
                take(Step.RELEASE, page);
            }
        } finally {
            exit(actor, array);
        }
    }

    /** Has no effect on an array of less than a page, which shares its pages. */
    public void advise(Object array, AccessHint hint, Site site) {
        Actor actor = run.enterDeep();
        try {
            Region region = regionOf(array, site);
            if (region.bytes() >= pageSize) {
                pager.mechanisms.prepager().advise(first(region, 0), pageCount(region), hint);
                run.departFromTrace();
            }
        } finally {
            exit(actor, array);
        }
    }

    /** For each page that the array covers, whether it is resident. */
    public boolean[] residency(Object array, Site site) {
        Actor actor = run.enterDeep();
        try {
            Region region = regionOf(array, site);
            boolean[] resident = new boolean[(int) pageCount(region)];
            for (int i = 0; i < resident.length; i++) {
                resident[i] = pager.lookup.isResident(first(region, 0) + i);
            }
            return resident;
        } finally {
            exit(actor, array);
        }
    }

    /** Serves as the page daemon's own thread, for ever. */
    public void serveAsDaemon() {
        for (PageDaemon daemon = pager.mechanisms.daemon(); daemon != null; ) {
            daemon.awaitWork();
            Actor actor = run.enterDeep();
            try {
                take(Step.DAEMON, 0);
            } catch (OutOfMemoryError swapIsFull) {
                // the program's next fault finds the same, and reports it
            } finally {
                exit(actor, daemon);
            }
        }
    }

    /** Takes a step that may write a page back, and so find the swap file full. */
    private void take(Step step, long page) {
        run.reclaimer.withRoom(
                new SwapStep() {
                    @Override
                    public int take(long argument) {
                        switch (step) {
                            case PREPAGE -> pager.commands.prepage(argument);
                            case UNSHARE -> pager.commands.unshare(argument);
                            case RELEASE -> pager.commands.release(argument);
                            case DAEMON -> pager.commands.runDaemon();
                        }
                        return 0;
                    }
                },
                page);
        if (step != Step.DAEMON) {
            run.departFromTrace();
        }
    }

    private Region regionOf(Object array, Site site) {
        Region region = run.standIns.find(array);
        return region != null ? region : run.mirrorOf(array, site);
    }

    private static long addressOf(Region region, int index) {
        return region.address + ((long) index << region.type.shift);
    }

    private long first(Region region, int from) {
        return addressOf(region, from) / pageSize;
    }

    private long end(Region region, int from, int to) {
        return from == to ? first(region, from) : (addressOf(region, to) + pageSize - 1) / pageSize;
    }

    private long pageCount(Region region) {
        return end(region, 0, region.length) - first(region, 0);
    }

    @SuppressWarnings("ReachabilityFenceUsage") // every call is in a finally block
    private void exit(Actor actor, Object used) {
        run.lock.exit(actor);
        Reference.reachabilityFence(used);
    }
}
