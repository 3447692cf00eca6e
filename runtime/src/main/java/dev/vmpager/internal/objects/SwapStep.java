package dev.vmpager.internal.objects;

/** Work that may find the swap file full, and can then be done again. See {@link Reclaimer#withRoom}. */
public interface SwapStep {
    /** Does the work on a page, or a number of pages. Returns a frame, if the work has one to give. */
    int take(long argument);

    /** The swap file was still full at the second try. */
    default void gaveUp() {}
}
