package dev.vmpager.internal.paging.tables;

import jdk.internal.vm.annotation.ForceInline;

/** The two kinds of reference, as the state bits that each sets in its frame. Plain ints keep the hit path short. */
public final class Access {
    public static final int READ = FrameTable.REFERENCED;
    public static final int WRITE = FrameTable.REFERENCED | FrameTable.DIRTY;

    private Access() {}

    /** 1 for a write and 0 for a read, with no branch: the dirty bit is the higher of the two. */
    @ForceInline
    public static int writes(int access) {
        return access >>> 1;
    }
}
