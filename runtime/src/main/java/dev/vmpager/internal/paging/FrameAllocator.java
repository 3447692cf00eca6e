package dev.vmpager.internal.paging;

import dev.vmpager.internal.paging.mechanisms.Prepager;
import dev.vmpager.policy.ReplacementPolicy;

/**
 * Divides the frames among processes, and so decides whose policy hears of an event or chooses a victim. It is told of
 * each frame that changes hands; which page to give up remains a policy's choice.
 */
public interface FrameAllocator {
    /** The policy of the process that is running. */
    ReplacementPolicy runningPolicy();

    /** The policy of the process that owns a frame. */
    ReplacementPolicy policyOf(int frame);

    /** One of the policies. They are all of one kind. */
    ReplacementPolicy anyPolicy();

    /** The frame to take for the running process. */
    int victim();

    /** Passes a tick to every policy. */
    void tick();

    /** Whether there are several processes to keep track of. If not, none of the methods below has anything to do. */
    boolean dividesFrames();

    /** Whether a {@link #victim} must go before the running process gets another page. Asking changes nothing. */
    default boolean hasSurplus() {
        return false;
    }

    /** A reference has faulted. The allocator may ask for further pages to be brought in with it. */
    default void demanded(boolean firstTouch, Prepager prepager) {}

    /** The reference that faulted has been made. */
    default void served(int frame) {}

    /** A frame has been filled, and now belongs to the running process. */
    default void give(int frame) {}

    /** A frame's page has been evicted. */
    default void takeBack(int frame) {}

    /** The running process has hit a frame. */
    default void used(int frame) {}

    default void pinned(int frame) {}

    default void unpinned(int frame) {}
}
