package dev.vmpager.internal.threads;

/** What a thread that waits for the {@link PagerLock} can see of its owner's work. It is read without the lock. */
public interface Progress {
    long references();

    long writes();
}
