package dev.vmpager.internal.paging;

/** The two kinds of reference, as the state bits that each sets in its frame. Plain ints keep the hit path short. */
public final class Access {
    public static final int READ = FrameTable.REFERENCED;
    public static final int WRITE = FrameTable.REFERENCED | FrameTable.DIRTY;

    private Access() {}
}
