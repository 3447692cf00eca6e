package dev.vmpager.internal.policies;

/** The future of a run, which only {@code opt} needs. */
public interface NextUse {
    long NEVER = Long.MAX_VALUE;

    /** Takes the run's next reference, which is to {@code page}, and returns when that page is referenced again. */
    long after(long page);
}
