package dev.vmpager.internal.paging;

import dev.vmpager.internal.paging.mechanisms.Pins;
import dev.vmpager.internal.paging.mechanisms.Sharing;
import dev.vmpager.internal.paging.tables.Backing;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;

/** Gives back the swap slot, the table entry and the pins of a page whose contents are no longer wanted. */
final class DeadPages implements Sharing.Disposal {
    private final PageTable table;
    private final FrameTable frames;
    private final Backing backing;
    private final FrameSupply supply;
    private final PolicyEvents events;
    private final Pins pins;

    DeadPages(PageTable table, FrameTable frames, Backing backing, FrameSupply supply, PolicyEvents events, Pins pins) {
        this.table = table;
        this.frames = frames;
        this.backing = backing;
        this.supply = supply;
        this.events = events;
        this.pins = pins;
    }

    @Override
    public void free(long page) {
        int entry = table.get(page);
        if (PageTable.state(entry) == PageTable.PRESENT) {
            pins.dropAll(PageTable.index(entry));
            frames.kill(PageTable.index(entry));
        } else if (entry != PageTable.UNTOUCHED) {
            table.remove(page);
            if (PageTable.state(entry) == PageTable.SWAPPED) {
                backing.freeSlot(PageTable.index(entry));
            }
        }
    }

    @Override
    public void discard(long page) {
        events.deliver();
        free(page);
        if (table.frameOf(page) != PageTable.ABSENT) {
            supply.discard(table.frameOf(page));
        }
    }
}
