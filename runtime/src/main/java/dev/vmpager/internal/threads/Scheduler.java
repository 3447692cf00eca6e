package dev.vmpager.internal.threads;

/** Hears of each thread that takes the {@link PagerLock} over, which is a live run's context switch. */
public interface Scheduler {
    /** Whether the thread, which has just taken the lock, must give it up and call {@link #hold}. */
    boolean isHeld(Actor actor);

    /** Keeps the thread waiting for a bounded time, without the lock. */
    void hold(Actor actor);

    /** The thread has the lock, and the references that follow are its own. */
    void run(Actor actor);
}
