package dev.vmpager.internal.trace;

/**
 * What a site is expected to do next. Writer and reader keep the same predictions, so a trace holds only the surprises.
 * A site is expected to follow the site that it followed last time, to touch the same data in the same way, and to keep
 * a steady distance from its own last address (an array walk) or from the previous reference's (fields of an object).
 */
final class Prediction {
    /** A number, not a reference: following and storing one at every event would cost the collector's write barrier. */
    int successor;

    int origin;
    /** The width in bytes, shifted left to make room for the {@link ReferenceKind}. */
    int shape;

    long address;
    long distance;
    /** Whether the distance is from the previous reference of any site. */
    boolean relative;

    // The two distances of the site's last reference. The writer learns one when it has seen it twice running.
    long lastStride;
    long lastOffset;

    Prediction(int site) {
        successor = site;
    }

    long nextAddress(long previousAddress) {
        return (relative ? previousAddress : address) + distance;
    }
}
