package dev.vmpager.internal.objects;

import dev.vmpager.internal.sites.Origin;

/** Where an array's elements are in the address space, at the moment of asking. */
public interface Extent {
    /** The address of element 0. */
    long address();

    int length();

    /** The base-2 logarithm of an element's size in the address space. */
    int shift();

    Origin origin();

    /** Whether the elements' pages hold their values. If not, the pages fault all the same, but hold nothing. */
    boolean isInPages();

    /** Whether it starts a page, fills at least that one, and shares its last with nothing. */
    boolean ownsPages(int pageSize);

    default long bytes() {
        return (long) length() << shift();
    }
}
