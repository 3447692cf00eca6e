package dev.vmpager.internal.threads;

import dev.vmpager.internal.jvm.JvmFlags;
import dev.vmpager.internal.jvm.JvmThreads;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The lock around the pager. It always belongs to one thread, its <em>owner</em>, which enters by raising its {@link
 * Actor#inside} flag and checking that it is still the owner. Another thread takes it over by removing the owner and
 * waiting for that flag to fall.
 *
 * <p>Such a handshake needs a memory fence on both sides. A new owner pays for its own. One that has gone undisturbed
 * for a while becomes the <em>fast</em> owner and pays nothing; whoever takes over then fences it from outside, with a
 * safepoint, unless it answers first.
 *
 * <p>Threads that want the lock take {@link Turns}, except that one that lost it while asleep takes it back at once. It
 * has often woken holding one of the program's locks, and making it wait would have all the others queue behind that.
 *
 * <p>Waiting never parks, sleeps or looks at interrupts, as all of those are the program's to observe. A virtual thread is
 * pinned to its carrier from asking for the lock until it leaves, so whoever is waited for is always running.
 */
public final class PagerLock {
    private static final int MIN_PATIENCE = 1 << 6;
    private static final int MAX_PATIENCE = 1 << 15;
    /** How long a fast owner has to answer before it is fenced from outside. */
    private static final long ANSWER_NANOS = 16_000;

    private static final Consumer<Thread> JVM_SAFEPOINT = new Consumer<>() {
        @Override
        public void accept(Thread thread) {
            JvmThreads.safepoint(thread);
        }
    };

    /** Held by the one thread that is waiting for the owner's turn to end. */
    private final Object queue = new Object();
    /** Held while the owner changes. */
    private final Object handover = new Object();

    private final Turns turns;
    private final Consumer<Thread> safepoint;
    private final Progress progress;

    /** Whether a sleeping thread is sure to pass a memory fence as it wakes. */
    private final boolean wakingFences;

    private @Nullable Stalls stalls;

    // The threads that hold the two monitors.
    private volatile @Nullable Actor queued;
    private volatile @Nullable Actor arriving;

    private volatile @Nullable Actor owner;
    private volatile @Nullable Actor fastOwner;
    private int fencedEntries;
    /** The entries that make an owner fast. Safepoints are dear, so each raises it, and it sinks again only slowly. */
    private int patience = MIN_PATIENCE;

    private @Nullable Scheduler scheduler;

    // A takeover that an Error cut short is finished by the next one.
    private @Nullable Actor leaving;
    private boolean leavingUnfenced;

    public PagerLock(Progress progress) {
        this(progress, JVM_SAFEPOINT, JvmFlags.fencesNativeReturns());
    }

    /** A lock that fences a fast owner by giving its thread to {@code safepoint}. */
    PagerLock(Progress progress, Consumer<Thread> safepoint, boolean wakingFences) {
        this.progress = progress;
        this.wakingFences = wakingFences;
        turns = new Turns(progress);
        this.safepoint = safepoint;
    }

    /**
     * Takes the lock, which the thread must not hold. The stack may overflow at any call, this one included, so hit
     * paths call it inside {@code try} and end with {@link #exit} or, if even that overflows, by lowering the flag.
     */
    @ForceInline
    public void enter(Actor actor) {
        actor.inside = true;
        if (fastOwner != actor) {
            enterFenced(actor);
        }
    }

    /**
     * Whether the thread may now make a reference that only counts, and moves no value. It may not from inside the pager,
     * nor while a debugger holds up the lock.
     */
    @ForceInline
    public boolean admits(Actor actor) {
        return !actor.inside && (stalls == null || owner == actor || !stalls.isStalled(this, actor));
    }

    /** Makes {@link #admits} look out for a debugger. It comes before the lock is first taken. */
    public void watchForSuspension() {
        stalls = new Stalls(progress);
    }

    /** Whether {@link #admits} has ever refused for a debugger's sake. */
    public boolean wasSuspended() {
        return stalls != null && stalls.hasSeenOne();
    }

    /** Whether another thread is in the pager, or is on its way in. */
    boolean isBusyFor(Actor waiter) {
        Actor current = owner;
        return queued != null || arriving != null || (current != null && current != waiter && current.inside);
    }

    /** Takes the lock if the thread is its fast owner. Whatever the answer, the flag must then be lowered. */
    @ForceInline
    public boolean tryEnter(Actor actor) {
        actor.inside = true;
        return fastOwner == actor;
    }

    /** Follows a {@link #tryEnter} that has failed, and takes the lock if the thread owns it all the same. */
    @DontInline
    public boolean isStillOwner(Actor actor) {
        VarHandle.fullFence();
        if (owner != actor || !actor.platform) {
            return false;
        }
        countFencedEntry(actor);
        return true;
    }

    /** Takes the lock with stack to spare, so that neither the work nor {@link #exit} can overflow. */
    public void enterGuarded(Actor actor) {
        if (actor.inside) {
            throw new IllegalStateException("vmpager: a replacement policy must not use the program's paged arrays");
        }
        StackGuard.check();
        try {
            enter(actor);
        } catch (Error e) {
            actor.inside = false;
            unpin(actor);
            throw e;
        }
    }

    @ForceInline
    public void exit(Actor actor) {
        VarHandle.releaseFence();
        actor.inside = false;
        unpin(actor);
    }

    /** If the stack overflows here, the thread stays pinned until it next leaves the lock. */
    @ForceInline
    private static void unpin(Actor actor) {
        if (actor.isPinned) {
            JvmThreads.unpin();
            actor.isPinned = false;
        }
    }

    @DontInline
    private void enterFenced(Actor actor) {
        if (!actor.platform && !actor.isPinned) {
            JvmThreads.pin();
            actor.isPinned = true;
        }
        VarHandle.fullFence();
        if (owner != actor) {
            takeOver(actor);
            schedule(actor);
        } else {
            countFencedEntry(actor);
        }
    }

    private void countFencedEntry(Actor actor) {
        if (++fencedEntries == MIN_PATIENCE) {
            actor.favour();
        } else if (fencedEntries == patience + MIN_PATIENCE && actor.platform && JvmThreads.hasSafepoint()) {
            actor.yielded = false;
            fastOwner = actor;
        }
    }

    /** Sets the scheduler, before the lock is first taken. */
    public void scheduleWith(Scheduler threads) {
        scheduler = threads;
    }

    private void schedule(Actor actor) {
        if (scheduler == null) {
            return;
        }
        if (scheduler.isHeld(actor)) {
            exit(actor);
            scheduler.hold(actor);
            takeOver(actor);
        }
        scheduler.run(actor);
    }

    @DontInline
    private void takeOver(Actor actor) {
        actor.housekeeping++;
        actor.inside = false;
        actor.yielded = true;
        actor.endLease(); // if it has one, an exception is ending its loop

        try {
            if (actor.wentToSleep) {
                displaceOwner(actor);
            } else {
                synchronized (queue) {
                    try {
                        queued = actor;
                        turns.awaitEnd(this);
                        displaceOwner(actor);
                    } finally {
                        queued = null;
                    }
                }
            }
        } finally {
            actor.housekeeping--;
        }
    }

    private void displaceOwner(Actor actor) {
        synchronized (handover) {
            try {
                arriving = actor;
                dismissOwner();
                actor.wentToSleep = false;
                actor.inside = true;
                owner = actor;
            } finally {
                arriving = null;
            }
        }
    }

    private void dismissOwner() {
        if (owner != null) {
            leaving = owner;
            owner = null;
        }
        if (leaving != null) {
            leaving.wentToSleep = leaving.isWaiting();
            awaitExit(leaving);
        }
        leaving = null;
        fencedEntries = 0;
        patience = Math.max(MIN_PATIENCE, patience - patience / 32);
    }

    @Nullable
    Actor owner() {
        return owner;
    }

    private void awaitExit(Actor previous) {
        do {
            if (fastOwner != null) {
                leavingUnfenced = true;
                fastOwner = null;
            }
            if (leavingUnfenced) {
                awaitOutside(previous); // it cannot answer until then
                fence(previous);
                leavingUnfenced = false;
            }
            awaitOutside(previous);
        } while (fastOwner != null); // it became the fast owner during its last entry
    }

    private static void awaitOutside(Actor previous) {
        for (int spins = 0; previous.inside; spins++) {
            pause(spins);
            VarHandle.fullFence();
        }
        VarHandle.fullFence();
    }

    private void fence(Actor previous) {
        long deadline = System.nanoTime() + ANSWER_NANOS;
        do {
            // A waiting thread is in a native method, and as a rule passes a fence on its way back.
            if (previous.yielded || (wakingFences && previous.isWaiting())) {
                return;
            }
            Thread.onSpinWait();
        } while (System.nanoTime() < deadline);
        Thread thread = previous.get();
        if (thread != null) {
            StackGuard.checkDeep();
            safepoint.accept(thread);
            patience = Math.min(MAX_PATIENCE, 2 * patience);
        }
    }

    static void pause(int spins) {
        if (spins > 200) {
            JvmThreads.giveWay();
        } else {
            Thread.onSpinWait();
        }
    }
}
