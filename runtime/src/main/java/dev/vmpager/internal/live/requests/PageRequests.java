package dev.vmpager.internal.live.requests;

import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.objects.Extent;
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
            Extent extent = run.extentOf(array, site);
            if (!(extent instanceof Region)) {
                throw new IllegalArgumentException(
                        "under layout=real only an off-heap array can be locked, as the collector moves the others"
                                + spillHint());
            }
            long needed = 0;
            for (long page = first(extent, from); page < end(extent, from, to); page++) {
                needed += pager.lookup.isPinned(page)
                                && pager.mechanisms.sharing().sourceOf(page) == page
                        ? 0
                        : 1;
            }
            if (needed > pager.mechanisms.pins().pinnable()) {
                throw new IllegalStateException("cannot lock " + needed + " more pages: only "
                        + pager.mechanisms.pins().pinnable() + " frames can be spared; raise memory= or lock less");
            }
            return pin(array, extent, first(extent, from), end(extent, from, to), Counter.LOCKED_PAGES, site);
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
            Extent extent = run.extentOf(standIn, site);
            long end = Math.min(
                    end(extent, from, to),
                    first(extent, from) + pager.mechanisms.pins().pinnable() / 2);
            return pin(standIn, extent, first(extent, from), end, Counter.IO_LOCKED_PAGES, site);
        } finally {
            exit(actor, standIn);
        }
    }

    private Hold pin(Object array, Extent extent, long first, long end, Counter counter, Site site) {
        Hold hold = new Hold(array, first);
        holds.add(hold);
        try {
            for (long page = first; page < end; page++) {
                take(Step.UNSHARE, page); // or a write would move the page to a frame that is not pinned
                run.mmu.locate(Math.max(extent.address(), page * pageSize), 1, Access.READ, site, extent.origin());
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

    private String spillHint() {
        return run.mechanisms.spills()
                ? "; this run keeps arrays on the heap, which offheap=4k ends for a profile, and spill=off for any run"
                : "";
    }

    /** Makes a whole array read-only. */
    public Hold protect(Object array) {
        Actor actor = run.enterDeep();
        try {
            Region extent = run.standIns.find(array);
            if (extent == null || extent.twin != null || extent.bytes() < pageSize) {
                throw new IllegalArgumentException(
                        "only an off-heap array of at least a page can be protected" + spillHint());
            }
            if (!extent.ownsPages(pageSize)) {
                throw new IllegalArgumentException(
                        "under layout=real this array shares pages with its neighbours, so it cannot be protected; make its size a multiple of the page size");
            }
            Hold hold = new Hold(array, first(extent, 0));
            holds.add(hold);
            pager.mechanisms.protection().protect(hold.first, pageCount(extent));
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
            Extent extent = run.extentOf(array, site);
            long end = Math.min(
                    end(extent, from, to),
                    first(extent, from) + (pager.mechanisms.pins().pinnable() + 1) / 2);
            for (long page = first(extent, from); page < end; page++) {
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
            Extent extent = run.extentOf(array, site);
            long start = (addressOf(extent, from) + pageSize - 1) / pageSize;
            boolean ownsLastPage = to == extent.length() && extent.ownsPages(pageSize);
            long end = ownsLastPage ? end(extent, from, to) : addressOf(extent, to) / pageSize;
            for (long page = start; page < end; page++) {
                take(Step.RELEASE, page);
            }
        } finally {
            exit(actor, array);
        }
    }

    /** Has no effect on an array that shares its pages, as one of less than a page does. */
    public void advise(Object array, AccessHint hint, Site site) {
        Actor actor = run.enterDeep();
        try {
            Extent extent = run.extentOf(array, site);
            if (extent.ownsPages(pageSize)) {
                pager.mechanisms.prepager().advise(first(extent, 0), pageCount(extent), hint);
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
            Extent extent = run.extentOf(array, site);
            boolean[] resident = new boolean[(int) pageCount(extent)];
            for (int i = 0; i < resident.length; i++) {
                resident[i] = pager.lookup.isResident(first(extent, 0) + i);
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

    private static long addressOf(Extent extent, int index) {
        return extent.address() + ((long) index << extent.shift());
    }

    private long first(Extent extent, int from) {
        return addressOf(extent, from) / pageSize;
    }

    private long end(Extent extent, int from, int to) {
        return from == to ? first(extent, from) : (addressOf(extent, to) + pageSize - 1) / pageSize;
    }

    private long pageCount(Extent extent) {
        return end(extent, 0, extent.length()) - first(extent, 0);
    }

    @SuppressWarnings("ReachabilityFenceUsage") // every call is in a finally block
    private void exit(Actor actor, Object used) {
        run.lock.exit(actor);
        Reference.reachabilityFence(used);
    }
}
