package dev.vmpager.internal.paging;

import dev.vmpager.policy.ReplacementPolicy;

/** A policy that also divides the frames among processes, and so may take pages while frames are free. */
public interface FrameAllocator extends ReplacementPolicy {
    /** Joins the pager, before its first reference. */
    void attach(Pager pager);

    /** A reference has faulted. Unlike {@link #onFault}, this is not said of pages that are prepaged. */
    void onDemand(boolean firstTouch);

    /** The reference that faulted has been made. */
    void onServed(int frame);

    /** Whether a {@link #victim} must go before the running process gets another page. Asking changes nothing. */
    boolean hasSurplus();
}
