package dev.vmpager.internal.trace.visits;

/** What is known of a page as it leaves the memory of a reduced trace. One object is used again and again. */
public final class Departure {
    public long page;
    public int frame;
    /** The time from its arrival to its last use. */
    public long stay;

    public long references;
    /** As {@link PageUse} counts them. */
    public int usedParts;
}
