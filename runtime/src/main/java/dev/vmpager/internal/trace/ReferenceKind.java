package dev.vmpager.internal.trace;

/** What a reference does to its page. Plain ints, as traces hold billions of them. */
public final class ReferenceKind {
    public static final int READ = 0;
    public static final int WRITE = 1;
    /** A read that found mirrored data out of date and refreshed it. It counts as a read, and dirties the page. */
    public static final int REFRESH = 2;

    /** An allocation's write. A fault that it takes is one on new memory. */
    public static final int ALLOCATE = 3;

    public static final int BITS = 2;
    public static final int MASK = (1 << BITS) - 1;

    private ReferenceKind() {}
}
