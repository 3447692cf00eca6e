package dev.vmpager.internal.replay;

/** Takes the references of a trace, in order. */
public interface ReferenceSink {
    /**
     * Takes one reference.
     *
     * @param address unsigned; in a trace of page numbers, the page number
     * @param width the bytes touched; 1 in a trace of page numbers
     * @param kind a {@link dev.vmpager.internal.trace.ReferenceKind}
     */
    void reference(long address, int width, int kind);

    /** The program emptied memory at this point. A sink that cannot express that passes over it. */
    default void evictAll() {}
}
