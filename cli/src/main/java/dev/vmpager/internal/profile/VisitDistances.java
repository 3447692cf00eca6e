package dev.vmpager.internal.profile;

import dev.vmpager.internal.analysis.StackDistances;
import dev.vmpager.internal.trace.reduced.Visit;

/**
 * The stack distance of each fault in a reduced trace. The pages in memory are the top of the LRU stack, and those that
 * have left lie below them in the order in which they left.
 */
abstract class VisitDistances implements Visit.Listener {
    private int resident;

    private StackDistances evicted = new StackDistances(0);

    /** Takes a fault, whose distance may be {@link StackDistances#FIRST_TOUCH}. */
    abstract void faulted(Visit visit, int distance);

    @Override
    public final void arrived(Visit visit) {
        int depth = evicted.remove(visit.pageId);
        // This fault's own victim has left already.
        faulted(visit, depth == StackDistances.FIRST_TOUCH ? depth : resident + depth);
        resident++;
    }

    @Override
    public final void left(Visit visit) {
        evicted.reference(visit.pageId);
        resident--;
    }

    @Override
    public final void emptied() {
        evicted = new StackDistances(0); // no order of access would have saved the faults that follow
    }
}
