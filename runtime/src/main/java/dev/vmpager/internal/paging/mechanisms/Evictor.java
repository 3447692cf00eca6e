package dev.vmpager.internal.paging.mechanisms;

/** How the page daemon gets frames freed. */
public interface Evictor {
    /** The frames that a fault could have without an eviction, less those that page buffering keeps. */
    int spare();

    /** Whether any page is resident and not pinned. */
    boolean canEvict();

    /** The policy's choice. It stands until that frame is evicted. */
    int chooseVictim();

    /** Takes the page out of a frame. */
    void evict(int frame);
}
