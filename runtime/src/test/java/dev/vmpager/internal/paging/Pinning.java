package dev.vmpager.internal.paging;

import dev.vmpager.internal.paging.tables.Access;

/** Pins a page by the same three calls that a live run's {@code lock} makes. */
public final class Pinning {
    private Pinning() {}

    /** Returns the page's frame. */
    public static int pin(Pager pager, long page) {
        pager.commands.unshare(page);
        int frame = pager.reference(page, Access.READ);
        pager.mechanisms.pins().pin(frame);
        return frame;
    }

    public static void unpin(Pager pager, long page) {
        pager.mechanisms.pins().unpin(pager.lookup.frameOf(page));
    }
}
