package dev.vmpager.internal.paging;

import dev.vmpager.internal.paging.io.PageReader;
import dev.vmpager.internal.paging.io.PageWriter;
import dev.vmpager.internal.paging.mechanisms.Mechanisms;
import dev.vmpager.internal.paging.mechanisms.Protection;
import dev.vmpager.internal.paging.mechanisms.Thrashing;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.Backing;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PageTable;

/** Serves a page fault in the textbook's steps. {@link MechanismFaults} has what the optional mechanisms add. */
final class FaultHandler {
    private final PageTable table;
    private final FrameTable frames;
    private final Backing backing;
    private final FrameSupply supply;
    private final PageReader reader;
    private final PageWriter writer;
    private final Protection protection;
    private final Thrashing thrashing;

    /** Set during a fault that an allocation takes, which is neither a first touch nor a sign of thrashing. */
    boolean isOnNewMemory;

    FaultHandler(
            PageTable table,
            FrameTable frames,
            Backing backing,
            FrameSupply supply,
            PageReader reader,
            PageWriter writer,
            Mechanisms mechanisms) {
        this.table = table;
        this.frames = frames;
        this.backing = backing;
        this.supply = supply;
        this.reader = reader;
        this.writer = writer;
        protection = mechanisms.protection();
        thrashing = mechanisms.thrashing();
    }

    /** Brings in a page that is in no frame, and returns its frame. */
    int serve(long page, int access) {
        check(page, access); // 1. Check that the reference is allowed.
        int entry = table.get(page);
        int frame = findFrame(page); // 2 and 3, below.
        reader.readIn(page, entry, frame); // 4. Read the page in, or fill the frame with zeros.
        map(page, frame, access); // 5. Map it, so that the reference can be made.
        count(page, entry);
        return frame;
    }

    int findFrame(long page) {
        supply.prepareFor(page);
        if (!frames.hasFree()) { // 2. Find a frame: a free one, or else the policy's victim.
            int victim = supply.chooseVictim();
            writer.writeBack(victim); // 3. Write the victim back, if it is dirty.
            supply.unmap(victim);
        }
        return supply.takeFree(page);
    }

    void check(long page, int access) {
        if (access == Access.WRITE) {
            protection.checkWrite(page);
        }
        if (!backing.exists(page)) {
            throw new IllegalStateException("the array's file mapping is closed");
        }
    }

    void map(long page, int frame, int state) {
        table.set(page, PageTable.PRESENT | frame);
        frames.assign(frame, page, state);
        protection.refresh(frame);
    }

    private void count(long page, int oldEntry) {
        reader.countFault(page, oldEntry);
        if (isOnNewMemory) {
            return;
        }
        if (oldEntry == PageTable.UNTOUCHED) {
            frames.counters.add(Counter.COLD_FAULTS, 1);
        } else {
            thrashing.refault(frames.now);
        }
    }
}
