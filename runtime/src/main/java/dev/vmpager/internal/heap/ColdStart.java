package dev.vmpager.internal.heap;

import dev.vmpager.internal.store.SwapFullError;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.StackGuard;

/** Empties memory, so that what follows does not depend on what ran before. */
public final class ColdStart {
    private ColdStart() {}

    /** Evicts every page that is not pinned, and says so in the trace. */
    public static void evictAll(Heap heap) {
        Actor actor = Actor.current();
        StackGuard.checkDeep(); // the pager and the trace must both be told, or neither
        heap.lock.enterGuarded(actor);
        try {
            evictCollectingIfFull(heap);
        } catch (SwapFullError e) {
            throw new OutOfMemoryError(e.getMessage());
        } finally {
            heap.lock.exit(actor);
        }
    }

    private static void evictCollectingIfFull(Heap heap) {
        try {
            heap.memory.evictAll();
        } catch (SwapFullError first) {
            heap.reclaimer.collect();
            heap.memory.evictAll();
        }
    }
}
