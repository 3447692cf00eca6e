package dev.vmpager.policy;

/** Physical memory as a replacement policy sees it. Frames are numbered from 0 and are first filled in that order. */
public interface Frames {
    /** The page number of a frame that holds no page. */
    long NO_PAGE = -1;

    /** The number of frames. */
    int count();

    /** The page in {@code frame}, or {@link #NO_PAGE}. */
    long page(int frame);

    /** The reference bit, R. Every reference sets it, and only the policy clears it. */
    boolean isReferenced(int frame);

    /** Clears the reference bit. */
    void clearReferenced(int frame);

    /** The modified bit, M: whether evicting the page costs a write-back. */
    boolean isDirty(int frame);

    /** Writes the page back now, if it is dirty, and clears M. The page stays resident. */
    void clean(int frame);

    /** Whether the page is locked in memory. */
    boolean isPinned(int frame);

    /** Virtual time: the number of references before the one that is being reported. */
    long now();
}
