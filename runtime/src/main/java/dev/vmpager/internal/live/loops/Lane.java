package dev.vmpager.internal.live.loops;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.paging.Repeats;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One thread's means of running a loop on a <em>lease</em>. Meanwhile each of the loop's instructions has a <em>window</em>:
 * the array or object that it used last, and where that is. A reference through a window is only
 * counted here, and the counts are settled when the lease ends.
 *
 * <p>Rewritten code holds the two arrays in local variables, so that a window is at a constant index:
 *
 * <pre>
 * subjects  | a window's array or object, or null | ... | this lane | a window's origin, or null | ...
 * state     | LEFT | PHASE | LAST_POINTER | ... then for each window: | HITS | LENGTH | ADDRESS | ...
 * </pre>
 */
public final class Lane {
    public static final int MAX_WINDOWS = 24;

    /** Added to the number of a window whose loop takes arrays out of another, so that it may see a new one every time. */
    public static final int AMONG_ROWS = 32;

    static final int ORIGINS = MAX_WINDOWS + 1;

    /** The iterations until the lease is next looked at. */
    static final int LEFT = 0;

    static final int PHASE = 1;

    /** No loop is running, or its lease has just ended. */
    static final int FRESH = 0;

    /** It has yet to run long enough for a lease to be worth taking. */
    static final int WAITING = 1;

    static final int LEASED = 2;

    /** The virtual address of the pointer that the loop last took out of an array; see {@link Rows}. */
    static final int LAST_POINTER = 2;

    // A window's words.

    static final int HITS = 3;

    /** The array's length and its virtual address. */
    static final int LENGTH = 4;

    static final int ADDRESS = 5;

    /** The field's real address in its frame, that frame, and its offset in the real object. */
    static final int IN_FRAME = 6;

    static final int FRAME = 7;

    static final int RAW_OFFSET = 8;

    /** {@link #HITS} as it was at the last miss, and the misses so far. */
    static final int HITS_AT_MISS = 9;

    static final int MISSES = 10;

    static final int WORDS = 8;

    private static final long STATE_BASE = ElementType.LONG.base;
    private static final long SUBJECTS_BASE = ElementType.POINTER.base;
    private static final int POINTER_BYTES = RawMemory.pointerSize();

    public final Object[] subjects = new Object[ORIGINS + MAX_WINDOWS];
    final long[] state = new long[HITS + MAX_WINDOWS * WORDS];

    /** Null for the lane of threads that have no room for their own, which never takes a lease. */
    final @Nullable Actor actor;

    /** For each window that has been used during this lease, its instruction. */
    final @Nullable Site[] sites = new Site[MAX_WINDOWS];

    /** A bit for each of those windows, and for each that writes. */
    int used;

    int writing;

    /** A bit for each window that only holds a length. */
    int measuring;

    @Nullable
    Site loop;

    /** The iterations that this lease has been granted so far. */
    long granted;

    /** The loops that have had to wait for a lease. */
    int waits;

    /** Whether it is among the {@link Leases} that run beside the lock. */
    boolean isListed;

    volatile boolean isAskedToStop;

    Lane(@Nullable Actor actor) {
        this.actor = actor;
        subjects[MAX_WINDOWS] = this;
    }

    // These skip the checks of bounds, which would be a third of a loop's instructions.

    @ForceInline
    static long get(long[] state, int index) {
        return RawMemory.get(state, STATE_BASE + (long) index * Long.BYTES, Long.BYTES);
    }

    @ForceInline
    static void set(long[] state, int index, long value) {
        RawMemory.put(state, STATE_BASE + (long) index * Long.BYTES, Long.BYTES, value);
    }

    @ForceInline
    public static @Nullable Object subject(Object[] subjects, int index) {
        return RawMemory.getPointer(subjects, SUBJECTS_BASE + (long) index * POINTER_BYTES);
    }

    @ForceInline
    public boolean hasLease() {
        return state[PHASE] == LEASED;
    }

    @ForceInline
    public static Lane of(Object[] subjects) {
        return (Lane) subjects[MAX_WINDOWS];
    }

    @ForceInline
    public static long[] stateOf(Object[] subjects) {
        return of(subjects).state;
    }

    /** Passes the windows' hits on to their sites and origins, and closes them. The caller holds the pager's lock. */
    @SuppressWarnings("NullAway") // a closed window has no subject
    void settle(Repeats repeats) {
        for (; used != 0; used &= used - 1) {
            int window = Integer.numberOfTrailingZeros(used);
            int at = window * WORDS;
            long hits = state[at + HITS];
            if (repeats.areOnlyCounted()) {
                repeats.count(hits, (writing >>> window & 1) * hits);
            }
            sites[window].references += hits;
            ((Origin) subjects[ORIGINS + window]).references += hits;
            state[at + HITS] = 0;
            state[at + LENGTH] = 0;
            state[at + HITS_AT_MISS] = -1;
            subjects[window] = null;
            subjects[ORIGINS + window] = null;
        }
        for (; measuring != 0; measuring &= measuring - 1) {
            int window = Integer.numberOfTrailingZeros(measuring);
            subjects[window] = null;
            state[window * WORDS + LENGTH] = 0;
        }
        writing = 0;
    }
}
