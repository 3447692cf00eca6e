package dev.vmpager.internal.live.loops;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.JvmClasses;
import dev.vmpager.internal.jvm.JvmThreads;
import dev.vmpager.internal.paging.Repeats;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.sites.Sites;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Grants and ends the leases of {@link Lane}s. While one lasts, no page that allows a repeat stops allowing it.
 *
 * <p>If the policy hears of hits or ticks, a lease is simply the lock, held until the batch is full. Otherwise hits are only
 * counted, so any number of threads may have one without the lock. Whoever is about to revoke a page then
 * {@link #run stops} them all: that is this pager's TLB shootdown.
 */
public final class Leases implements Runnable {
    /** A lease that is beside the lock looks this often for a request to stop. */
    private static final int ITERATIONS_PER_LOOK = 1 << 10;

    /** A lease of fewer iterations cost more than it saved. */
    private static final int WORTH_LEASING = 8;

    private static final int MOST_PATIENCE = 1 << 8;

    /** A loop that always ends before its patience would never have a lease again, so it is given one now and then. */
    private static final int WAITS_PER_TRIAL = 127;

    private final Lane spare = new Lane(null);
    private final Sites sites;
    private final PagerLock lock;
    private final Repeats repeats;

    // Those that have hits to settle. The lock guards them.
    private Lane[] listed = new Lane[8];
    private int listedCount;

    public Leases(Sites sites, PagerLock lock, Repeats repeats) {
        this.sites = sites;
        this.lock = lock;
        this.repeats = repeats;
    }

    /** The current thread's lane. */
    @ForceInline
    public Lane lane() {
        Actor actor = Actor.favoured();
        return actor.mayEnter() && actor.lane instanceof Lane own ? own : findLane();
    }

    @DontInline
    private Lane findLane() {
        try {
            Actor actor = Actor.current();
            if (actor.lane == null) {
                actor.lane = new Lane(actor);
            }
            return actor.inside ? spare : (Lane) actor.lane;
        } catch (OutOfMemoryError e) {
            return spare;
        }
    }

    /** Comes at each head of a loop that makes at most so many references an iteration. */
    @ForceInline
    public void iterate(long[] state, Object[] subjects, int loop, int references) {
        long left = Lane.get(state, Lane.LEFT) - 1;
        Lane.set(state, Lane.LEFT, left);
        if (left < 0) {
            advance(Lane.of(subjects), loop, references);
        }
    }

    /** Comes on every way out of a loop, and before any reference that a window cannot make. */
    @ForceInline
    public void leave(long[] state, Object[] subjects) {
        if (state[Lane.PHASE] == Lane.LEASED) {
            end(Lane.of(subjects));
        }
        state[Lane.PHASE] = Lane.FRESH;
        state[Lane.LEFT] = 0;
    }

    /**
     * Comes before an instruction that the JVM may have yet to link. That can run the program's class loader, or wait for another thread to
     * initialise {@code needed}, so it must not happen on a lease.
     */
    @ForceInline
    public void beforeLinking(long[] state, Object[] subjects, @Nullable Class<?> needed, int site) {
        Site instruction = sites.peek(site);
        if (instruction == null || !instruction.isLinked) {
            leaveToLink(state, subjects, needed, site);
        }
    }

    @DontInline
    private void leaveToLink(long[] state, Object[] subjects, @Nullable Class<?> needed, int site) {
        leave(state, subjects);
        if (needed == null || JvmClasses.isInitialized(needed)) {
            comeTo(sites.get(site));
        }
    }

    /** The thread is about to run an instruction. If it was also the last to, it has linked it. */
    static void comeTo(Site instruction) {
        if (instruction.lastThread == JvmThreads.currentId()) {
            instruction.isLinked = true;
        }
        instruction.lastThread = JvmThreads.currentId();
    }

    @DontInline
    private void advance(Lane lane, int loopId, int references) {
        long[] state = lane.state;
        Actor actor = lane.actor;
        Site loop = sites.get(loopId);
        if (actor == null
                || (state[Lane.PHASE] == Lane.FRESH && loop.patience > 0 && ++lane.waits % WAITS_PER_TRIAL != 0)) {
            state[Lane.PHASE] = Lane.WAITING;
            state[Lane.LEFT] = actor == null ? Integer.MAX_VALUE : loop.patience - 1;
            return;
        }
        if (state[Lane.PHASE] == Lane.LEASED) {
            if (repeats.areOnlyCounted() && !lane.isAskedToStop) {
                grant(lane, ITERATIONS_PER_LOOK);
                return;
            }
            state[Lane.LEFT] = 0;
            end(lane);
        }
        begin(lane, actor, loop, references);
    }

    private void begin(Lane lane, Actor actor, Site loop, int references) {
        boolean keepsTheLock = false;
        lock.enterGuarded(actor);
        try {
            lane.loop = loop;
            lane.granted = 0;
            int iterations = repeats.areOnlyCounted() ? ITERATIONS_PER_LOOK : repeats.room() / references;
            if (iterations == 0 || (repeats.areOnlyCounted() && !list(lane, actor))) {
                lane.state[Lane.PHASE] = Lane.WAITING; // until the batch is over
                lane.state[Lane.LEFT] = WORTH_LEASING;
                return;
            }
            grant(lane, iterations);
            keepsTheLock = !repeats.areOnlyCounted();
            lane.state[Lane.PHASE] = Lane.LEASED;
        } finally {
            if (!keepsTheLock) {
                lock.exit(actor);
            }
        }
    }

    /** The iteration that is starting is the first of them. */
    private static void grant(Lane lane, int iterations) {
        lane.granted += iterations;
        lane.state[Lane.LEFT] = iterations - 1L;
    }

    private boolean list(Lane lane, Actor actor) {
        try {
            listed = listedCount == listed.length ? Arrays.copyOf(listed, 2 * listedCount) : listed;
        } catch (OutOfMemoryError e) {
            return false;
        }
        listed[listedCount++] = lane;
        lane.isListed = true;
        lane.isAskedToStop = false;
        actor.beginLease();
        return true;
    }

    /** It follows a {@link #begin} from the same frame, which has made sure of the stack. */
    @DontInline
    void end(Lane lane) {
        Actor actor = requireNonNull(lane.actor);
        Site loop = requireNonNull(lane.loop);
        boolean wasShort = lane.granted - lane.state[Lane.LEFT] < WORTH_LEASING;
        int patience = wasShort ? Math.min(MOST_PATIENCE, 2 * loop.patience + WORTH_LEASING) : 0;
        if (loop.patience != patience) {
            loop.patience = patience;
        }
        lane.state[Lane.PHASE] = Lane.FRESH;
        lane.state[Lane.LEFT] = 0;
        try {
            if (repeats.areOnlyCounted()) {
                actor.endLease();
                lock.enter(actor);
                unlist(lane);
            }
            lane.settle(repeats);
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    private void unlist(Lane lane) {
        for (int i = 0; lane.isListed; i++) {
            if (listed[i] == lane) {
                listed[i] = listed[--listedCount];
                lane.isListed = false;
            }
        }
    }

    /** Waits until no other thread is using a window. The caller holds the lock, so none can begin to. */
    @Override
    public void run() {
        for (int i = 0; i < listedCount; i++) {
            listed[i].isAskedToStop = true;
        }
        for (int i = 0; i < listedCount; i++) {
            requireNonNull(listed[i].actor).awaitEndOfLease();
        }
    }

    /** The same, and brings the counts up to date. */
    public void settleAll() {
        run();
        for (int i = 0; i < listedCount; i++) {
            listed[i].settle(repeats);
        }
    }
}
