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

    private final SwapFile swap;

    public FramePool(int frames, int pageSize, SwapFile swap) {
        this.swap = swap;
        pageShift = Integer.numberOfTrailingZeros(pageSize);
        base = RawMemory.allocatePages((long) frames << pageShift);
    }

    @ForceInline
    public long address(int frame) {
        return base + ((long) frame << pageShift);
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
