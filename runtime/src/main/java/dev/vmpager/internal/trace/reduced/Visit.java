package dev.vmpager.internal.trace.reduced;

/** A page's stay in the memory of a reduced trace. A reader keeps one for each frame, and uses it again. */
public final class Visit {
    /** An index into {@link ReducedReader#walks}. */
    public int walk;

    // Of the reference that faulted.
    public long address;
    public long time;
    public int kind;
    public boolean hasMove;
    public Move step = Move.NONE;
    public long stride;

    // Known once the page has left.
    public long lastUse;
    public long references;

    boolean isPresent;

    /** For the listener to keep the page's id in. */
    public int pageId;

    /** Hears of a reduced trace's visits, in order. */
    public interface Listener {
        void arrived(Visit visit);

        /** A victim leaves just before the page that needs its frame arrives. */
        default void left(Visit visit) {}

        /** Every page has left, because the program emptied memory or ended. */
        default void emptied() {}

        /** Memory has more frames after so many references. Returns whether the rest of the trace is wanted. */
        default boolean grown(int frames, long references) {
            return true;
        }
    }
}
