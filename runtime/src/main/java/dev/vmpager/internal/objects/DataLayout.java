package dev.vmpager.internal.objects;

import dev.vmpager.internal.sites.Site;

/**
 * Where the data that stays on the heap lies in the address space. Off-heap arrays are the same under every layout. The
 * caller holds the pager's lock.
 */
public interface DataLayout {
    /** The extent of a real array, which {@code toucher} is about to use. */
    Extent extentOf(Object array, Site toucher);

    /** Lists a real array under an interned name from now on, and returns whether that could be done. */
    boolean rename(Object array, String name);

    /** Why {@link #rename} may fail, as the end of a sentence. */
    String whyNameless();
}
