package dev.vmpager.internal.live.recording;

import dev.vmpager.internal.sites.Site;
import java.util.List;

/**
 * Receives a live run's references, in batches. It is called by one thread at a time, with stack to spare, and often
 * under the pager's lock. It must not throw, wait or load a class.
 */
public interface ReferenceRecorder {
    /** Whether it wants no more than a reduced trace, and so is given a {@link VisitLog}. */
    boolean onlyReduces();

    /** Takes the log's entries from one position until another. */
    void record(ReferenceLog log, long start, long end);

    void record(VisitLog log, long start, long end);

    /** Every page that is not pinned was evicted after the references so far. */
    void evictedAll();

    /** The garbage collector ran this many times after the references so far. */
    void collected(long count);

    /** These sites' numbers will be given to others. */
    void forget(List<Site> dropped);

    /** The run is over. Any references that daemon threads still make are to be dropped. */
    void finish();
}
