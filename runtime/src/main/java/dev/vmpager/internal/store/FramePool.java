package dev.vmpager.internal.store;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.Backing;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/** The off-heap frames, and the copies between them and the swap file. */
public final class FramePool implements Backing {
    @Stable
    private final long base;

    @Stable
    private final int pageShift;

    /** A cache line more than a page, or a walk down a column would put every element in the same few cache sets. */
    @Stable
    private final long stride;

    private final SwapFile swap;

    public FramePool(int frames, int pageSize, SwapFile swap) {
        this.swap = swap;
        pageShift = Integer.numberOfTrailingZeros(pageSize);
        stride = pageSize < 1024 ? pageSize : pageSize + 64;
        base = RawMemory.allocatePages(frames * stride);
    }

    @ForceInline
    public long address(int frame) {
        return base + frame * stride;
    }

    @Override
    public void zero(int frame) {
        RawMemory.zero(null, address(frame), 1L << pageShift);
    }

    @Override
    public void readIn(int slot, int frame) {
        RawMemory.copy(null, swap.address(slot), null, address(frame), 1L << pageShift);
    }

    @Override
    public void writeOut(int frame, int slot) {
        RawMemory.copy(null, address(frame), null, swap.address(slot), 1L << pageShift);
    }

    @Override
    public int allocateSlot() {
        return swap.allocate();
    }

    @Override
    public void freeSlot(int slot) {
        swap.free(slot);
    }
}
