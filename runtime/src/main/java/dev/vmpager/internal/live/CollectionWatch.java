package dev.vmpager.internal.live;

import dev.vmpager.internal.live.recording.Log;
import dev.vmpager.internal.objects.real.RealLayout;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.threads.StackGuard;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Counts the garbage collections of a run under the real layout, and marks them in its trace. */
final class CollectionWatch {
    private final RealLayout layout;
    private final Pager pager;
    private final @Nullable Log log;

    CollectionWatch(RealLayout layout, Pager pager, @Nullable Log log) {
        this.layout = layout;
        this.pager = pager;
        this.log = log;
        pager.counters.list(Counter.NEW_MEMORY_FAULTS, Counter.GARBAGE_COLLECTIONS);
    }

    /** Cheap enough for every reference that is not a repeat, of which there is one in a few thousand at least. */
    void glance() {
        if (layout.mayHaveCollected()) {
            look();
        }
    }

    @DontInline
    void look() {
        try {
            StackGuard.checkDeep();
            long count = layout.newCollections();
            pager.counters.add(Counter.GARBAGE_COLLECTIONS, count);
            if (log != null && count > 0) {
                log.flush(pager.references()).collected(count);
            }
        } catch (StackOverflowError | OutOfMemoryError later) {
            // the next look counts them
        }
    }
}
