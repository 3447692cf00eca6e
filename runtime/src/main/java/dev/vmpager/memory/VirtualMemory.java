package dev.vmpager.memory;

import dev.vmpager.internal.live.requests.CurrentRun;
import dev.vmpager.internal.live.requests.PageRequests;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.paging.mechanisms.AccessHint;
import dev.vmpager.internal.processes.ThreadProcesses;
import dev.vmpager.internal.threads.Actor;
import java.lang.reflect.Array;
import java.util.BitSet;
import java.util.Objects;

/**
 * Locks, hints and protection for arrays, after {@code mlock}, {@code madvise}, {@code mprotect} and {@code mincore}.
 * Ranges are in elements, from {@code from} up to but not including {@code to}. Without the agent, the methods check
 * their arguments and do nothing.
 */
public final class VirtualMemory {
    private static final Hold NOTHING = () -> {};

    private VirtualMemory() {}

    /** The page size in bytes, or 0 without the agent. */
    public static int pageSize() {
        CurrentRun current = CurrentRun.get();
        return current == null ? 0 : current.run().settings().page();
    }

    /** Locks a whole array. */
    public static Hold lock(Object array) {
        return lock(array, 0, lengthOf(array));
    }

    /**
     * Reads the pages of a range and keeps them resident. Locks may overlap.
     *
     * @throws IllegalStateException if no frame would be left to serve faults; nothing is then locked
     */
    public static Hold lock(Object array, int from, int to) {
        CurrentRun current = CurrentRun.get();
        if (isEmpty(array, from, to) || current == null) {
            return NOTHING;
        }
        try (Call call = new Call(current)) {
            return held(current, current.pages().lock(array, from, to, call.site()));
        }
    }

    /**
     * Makes an array read-only: a write to it, by any code, throws {@link UnsupportedOperationException}.
     *
     * @throws IllegalArgumentException unless the array is off-heap and fills at least a page
     */
    public static Hold protect(Object array) {
        CurrentRun current = CurrentRun.get();
        if (lengthOf(array) == 0 || current == null) {
            return NOTHING;
        }
        try (Call call = new Call(current)) {
            return held(current, call.current().pages().protect(array));
        }
    }

    private static Hold held(CurrentRun current, PageRequests.Hold hold) {
        return () -> current.pages().release(hold);
    }

    /** Brings in a whole array. */
    public static void willNeed(Object array) {
        willNeed(array, 0, lengthOf(array));
    }

    /** Brings in the pages of a range without a fault, as far as half of memory holds them. */
    public static void willNeed(Object array, int from, int to) {
        CurrentRun current = CurrentRun.get();
        if (!isEmpty(array, from, to) && current != null) {
            try (Call call = new Call(current)) {
                current.pages().willNeed(array, from, to, call.site());
            }
        }
    }

    /** Evicts a whole array. */
    public static void doneWith(Object array) {
        doneWith(array, 0, lengthOf(array));
    }

    /** Evicts the pages that lie wholly in a range, unless they are locked. The values are kept. */
    public static void doneWith(Object array, int from, int to) {
        CurrentRun current = CurrentRun.get();
        if (!isEmpty(array, from, to) && current != null) {
            try (Call call = new Call(current)) {
                current.pages().doneWith(array, from, to, call.site());
            }
        }
    }

    /** Has each fault on the array read ahead, whatever the run's options. */
    public static void sequential(Object array) {
        advise(array, AccessHint.SEQUENTIAL);
    }

    /** Has each fault on the array bring in just its own page, whatever the run's options. */
    public static void random(Object array) {
        advise(array, AccessHint.RANDOM);
    }

    /** Undoes {@link #sequential} or {@link #random}. */
    public static void normal(Object array) {
        advise(array, AccessHint.NORMAL);
    }

    private static void advise(Object array, AccessHint hint) {
        CurrentRun current = CurrentRun.get();
        if (lengthOf(array) > 0 && current != null) {
            try (Call call = new Call(current)) {
                current.pages().advise(array, hint, call.site());
            }
        }
    }

    /** Which of the array's pages are resident, its first being bit 0. Asking is no reference. Empty without the agent. */
    public static BitSet resident(Object array) {
        CurrentRun current = CurrentRun.get();
        if (lengthOf(array) == 0 || current == null) {
            return new BitSet();
        }
        try (Call call = new Call(current)) {
            boolean[] pages = current.pages().residency(array, call.site());
            BitSet resident = new BitSet(pages.length);
            for (int page = 0; page < pages.length; page++) {
                resident.set(page, pages[page]);
            }
            return resident;
        }
    }

    /**
     * Whether load control has swapped out the current thread's process. Under {@code load-control=cooperative}, a
     * program that schedules its own threads lets such a thread sit out its turn; its next reference swaps it in again.
     * Asking is no reference, and never waits. False without the agent.
     */
    public static boolean isSwappedOut() {
        return CurrentRun.get() != null && ThreadProcesses.isSwappedOut(Actor.current());
    }

    private static boolean isEmpty(Object array, int from, int to) {
        return Objects.checkFromToIndex(from, to, lengthOf(array)) == to;
    }

    private static int lengthOf(Object array) {
        if (!array.getClass().isArray()) {
            throw new IllegalArgumentException(
                    "expected an array, not a " + array.getClass().getName());
        }
        CurrentRun current = CurrentRun.get();
        Region region = current == null ? null : current.run().standIns.find(array);
        return region != null ? region.length : Array.getLength(array);
    }
}
