package dev.vmpager.policy;

/**
 * Decides which page leaves memory. A policy sees frames, page numbers and events, never bytes or threads, so the same
 * object serves a live run and a replay. The pager calls it from one thread at a time.
 *
 * <p>A fault goes: {@link #onFault}; if no frame is free, {@link #victim} and {@link #onEvict}; then {@link #onLoad}.
 *
 * <p>The optional mechanisms vary this. The page daemon, page buffering and local replacement ask for victims while
 * frames are free, so a frame may stay empty after {@link #onEvict}; a page may be evicted that the policy did not
 * choose; a prepaged page has an {@link #onFault} and an {@link #onLoad} but no reference; and copy-on-write may give
 * the page in a frame a new number.
 *
 * <p>An implementation needs a constructor that takes the {@link Frames}, or one that takes nothing.
 */
public interface ReplacementPolicy {
    /** Returns the frame to take for the faulting page. It must hold a page and must not be pinned; one such exists. */
    int victim();

    /** A reference found {@code page} absent. */
    default void onFault(long page) {}

    /** The page in {@code frame} is leaving; {@link Frames#page} still names it. */
    default void onEvict(int frame) {}

    /** The faulting page has arrived in {@code frame}, with its reference bit set. */
    default void onLoad(int frame) {}

    /**
     * A reference found its page in {@code frame}. Hits are reported in order but in batches, always before the next
     * event of another kind. {@link Frames#now} is the time of this hit; the reference and dirty bits may already show
     * later hits of the batch.
     */
    default void onHit(int frame) {}

    /** The page in {@code frame} cannot be a victim until {@link #onUnpin}. Nested pins are not reported. */
    default void onPin(int frame) {}

    /** The page in {@code frame} has lost its last pin. */
    default void onUnpin(int frame) {}

    /** The number of references between calls of {@link #onTick}, or 0 for none. It is asked once. */
    default long tickInterval() {
        return 0;
    }

    /** Another {@link #tickInterval} references have passed. */
    default void onTick() {}
}
