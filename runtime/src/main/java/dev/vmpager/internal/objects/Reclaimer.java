package dev.vmpager.internal.objects;

import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.store.SwapFullError;
import dev.vmpager.internal.threads.StackGuard;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Gives back the swap slots and bookkeeping of dead data. It sweeps after the collector has run, and since a stand-in
 * weighs nothing on the heap, it asks for a collection itself whenever the swap in use has doubled.
 */
public final class Reclaimer {
    private static final long FIRST_COLLECTION_BYTES = 128 << 20;
    private static final int GARBAGE_BYTES = 64 << 10;
    /** In allocations. A crowded young collection may promote the canary, which would then miss all the later ones. */
    private static final int CANARY_LIFE = 1 << 12;

    private final SwapFile swap;

    /** In the order of sweeping: regions hold the anchors that leases wait for. */
    private final WeakTable[] tables;

    private WeakReference<Object> canary = new WeakReference<>(new Object());
    private int allocations;
    private long nextCollection = FIRST_COLLECTION_BYTES;

    @SuppressWarnings("UnusedVariable") // keeps the compiler from removing an allocation
    private byte @Nullable [] garbage;

    public Reclaimer(SwapFile swap, StandIns standIns, WeakTable mirrors, AddressSpace space) {
        this.swap = swap;
        tables = new WeakTable[] {standIns, mirrors, space};
    }

    @ForceInline
    public void beforeAllocation() {
        if (canary.refersTo(null)) {
            sweepAfterCollection();
        } else if ((++allocations & (CANARY_LIFE - 1)) == 0) {
            canary = new WeakReference<>(new Object());
        }
    }

    public void beforeFault() {
        if (swap.bytesInUse() >= nextCollection) {
            collect();
        }
    }

    /** Finds room in swap for an allocation, or throws {@link OutOfMemoryError}. */
    public void beforeReserving(long slots) {
        beforeFault();
        withRoom(
                new SwapStep() {
                    @Override
                    public int take(long count) {
                        swap.makeRoomFor(count);
                        return 0;
                    }
                },
                slots);
    }

    /** Takes a step. If swap is full, frees all that is dead and tries once more; then it is an {@link OutOfMemoryError}. */
    public int withRoom(SwapStep step, long argument) {
        try {
            return step.take(argument);
        } catch (SwapFullError first) {
            collect();
        }
        try {
            return step.take(argument);
        } catch (SwapFullError e) {
            step.gaveUp();
            throw new OutOfMemoryError(e.getMessage());
        }
    }

    @DontInline
    private void sweepAfterCollection() {
        StackGuard.checkDeep();
        Runtime runtime = Runtime.getRuntime();
        boolean heapIsTight = runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 3 * 2;
        for (WeakTable table : tables) {
            if (heapIsTight) {
                table.sweep();
            } else {
                table.sweepIfDue();
            }
        }
        canary = new WeakReference<>(new Object());
    }

    /** Frees all that is dead. It takes two collections: a dead region's anchor dies only when the region is swept. */
    @DontInline
    public void collect() {
        StackGuard.checkDeep();
        long before = swap.bytesInUse();
        for (int round = 0; round < 2 && swap.bytesInUse() >= before / 2; round++) {
            runCollector();
            for (WeakTable table : tables) {
                table.sweep();
            }
        }
        canary = new WeakReference<>(new Object());
        nextCollection = Math.max(FIRST_COLLECTION_BYTES, 2 * swap.bytesInUse());
    }

    private void runCollector() {
        WeakReference<Object> proof = new WeakReference<>(new Object());
        System.gc();
        // Under -XX:+DisableExplicitGC only garbage brings a collection about.
        long budget = Runtime.getRuntime().maxMemory();
        for (; !proof.refersTo(null) && budget > 0; budget -= GARBAGE_BYTES) {
            garbage = new byte[GARBAGE_BYTES];
        }
        garbage = null;
    }
}
