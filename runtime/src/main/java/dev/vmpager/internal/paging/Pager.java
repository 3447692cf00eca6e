package dev.vmpager.internal.paging;

import static dev.vmpager.internal.paging.FrameTable.NO_SLOT;

import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.function.Function;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/**
 * Demand paging over a fixed number of frames. Page numbers are any non-negative longs. A pager is not thread-safe: a
 * live run keeps it under one lock.
 */
public final class Pager {
    /** What {@link #hit} returns for a page that is not resident. */
    public static final int ABSENT = -1;

    public static final int MAX_FRAMES = 1 << 28;
    public static final int MAX_SLOTS = PageTable.INDEX_MASK;

    private final PageTable table = new PageTable();

    @Stable
    private final FrameTable frames;

    private final ReplacementPolicy policy;

    @Stable
    private final PolicyEvents events;

    private final Backing backing;
    /** A guess at each page's frame, by the low bits of its number. It is checked on use, so it is never flushed. */
    private final int[] guesses;

    private long writes;
    private long zeroFills;
    private long swapIns;
    private long coldFaults;
    private long evictions;
    private int peakResident;

    // The latest fault, in case it is tried again.
    private long faultPage = Frames.NO_PAGE;
    private long faultTime;
    private int victim = ABSENT;

    /** A pager that moves no bytes. */
    public Pager(int frameCount, Function<Frames, ReplacementPolicy> policyFactory) {
        this(frameCount, policyFactory, Backing.NONE, () -> {});
    }

    /**
     * A pager that moves bytes through {@code backing}.
     *
     * @param beforeUpdate runs before each update that must not stop halfway; if it throws, the update does not begin
     */
    public Pager(
            int frameCount, Function<Frames, ReplacementPolicy> policyFactory, Backing backing, Runnable beforeUpdate) {
        if (frameCount < 1 || frameCount > MAX_FRAMES) {
            throw new IllegalArgumentException("a pager takes 1 to " + MAX_FRAMES + " frames, not " + frameCount);
        }
        this.backing = backing;
        frames = new FrameTable(frameCount, backing);
        guesses = new int[Math.max(256, Integer.highestOneBit(frameCount) * 4)];
        policy = policyFactory.apply(frames);
        events = new PolicyEvents(frames, policy, beforeUpdate);
    }

    /** Makes one reference, of a kind from {@link Access}, and returns the frame that then holds the page. */
    public int reference(long page, int access) {
        int frame = hit(page, access);
        return frame != ABSENT ? frame : fault(page, access);
    }

    /** The page's frame, if {@link #hitGuessed} is all that a reference to it takes. Otherwise {@link #ABSENT}. */
    @ForceInline
    public int guess(long page) {
        int frame = guesses[(int) page & (guesses.length - 1)];
        return frames.pages[frame] == page && events.hasRoom() ? frame : ABSENT;
    }

    /** Makes a reference to the page that {@link #guess} has just found. */
    @ForceInline
    public void hitGuessed(int frame, int access) {
        events.append(frame);
        frames.states[frame] |= (byte) access;
        writes += access >>> 1;
    }

    /** Makes the reference if the page is resident. Otherwise returns {@link #ABSENT}, and {@link #fault} is next. */
    @ForceInline
    public int hit(long page, int access) {
        int bucket = (int) page & (guesses.length - 1);
        int frame = guesses[bucket];
        if (frames.pages[frame] != page) {
            frame = frameOf(page);
            if (frame == ABSENT) {
                return ABSENT;
            }
            guesses[bucket] = frame;
        }
        events.hit(frame);
        frames.states[frame] |= (byte) access;
        writes += access >>> 1;
        return frame;
    }

    /** Makes a reference to a page that is not resident, and returns its new frame. */
    public int fault(long page, int access) {
        events.deliver();
        makeRoom(page);
        int entry = table.get(page);
        if (entry == PageTable.UNTOUCHED) {
            table.set(page, PageTable.ZERO); // the one step that can run out of heap, so it comes before taking a frame
            coldFaults++;
        }
        int frame = frames.takeFree();
        readIn(entry, frame);
        map(page, frame, access);
        events.loaded(frame);
        return frame;
    }

    /**
     * Tells the policy of a fault and frees a frame. A fault whose write-back finds swap full is tried again after a
     * collection. The policy hears of it once and chooses once, so that counts do not depend on the collector.
     */
    private void makeRoom(long page) {
        if (page != faultPage || frames.now != faultTime) {
            faultPage = page;
            faultTime = frames.now;
            victim = ABSENT;
            policy.onFault(page);
        }
        if (!frames.hasFree()) {
            if (victim == ABSENT) {
                victim = PolicyException.checkVictim(policy, frames, policy.victim());
            }
            evict(victim);
            victim = ABSENT;
        }
    }

    /** Evicts every page that is not pinned. */
    public void evictAll() {
        events.deliver();
        victim = ABSENT;
        for (int frame = frames.count() - 1; frame >= 0; frame--) {
            if (frames.pages[frame] != Frames.NO_PAGE && !frames.isPinned(frame)) {
                evict(frame);
            }
        }
    }

    private void evict(int frame) {
        frames.clean(frame);
        policy.onEvict(frame);
        unmap(frame);
        evictions++;
    }

    private void unmap(int frame) {
        int slot = frames.slots[frame];
        if (frames.isDead(frame)) {
            table.remove(frames.pages[frame]);
        } else {
            table.set(frames.pages[frame], slot == NO_SLOT ? PageTable.ZERO : PageTable.SWAPPED | slot);
        }
        frames.release(frame);
    }

    private void readIn(int entry, int frame) {
        if (PageTable.state(entry) == PageTable.SWAPPED) {
            frames.slots[frame] = PageTable.index(entry); // kept, so that evicting the page clean writes nothing
            backing.readIn(frames.slots[frame], frame);
            swapIns++;
        } else {
            backing.zero(frame);
            zeroFills++;
        }
    }

    private void map(long page, int frame, int access) {
        table.set(page, PageTable.PRESENT | frame);
        guesses[(int) page & (guesses.length - 1)] = frame;
        frames.pages[frame] = page;
        frames.states[frame] = (byte) access;
        writes += access >>> 1;
        peakResident = Math.max(peakResident, frames.resident());
    }

    /** Marks the page that was just read as modified, without another reference. */
    public void markDirty(int frame) {
        frames.states[frame] |= FrameTable.DIRTY;
    }

    /** The frame that holds {@code page}, or {@link #ABSENT}. Asking is not a reference. */
    @DontInline
    public int frameOf(long page) {
        int entry = table.get(page);
        return PageTable.state(entry) == PageTable.PRESENT ? PageTable.index(entry) : ABSENT;
    }

    /** The swap slot of a page that is not resident, or {@link #ABSENT} if the page is all zeros. */
    public int slotOf(long page) {
        int entry = table.get(page);
        return PageTable.state(entry) == PageTable.SWAPPED ? PageTable.index(entry) : ABSENT;
    }

    /**
     * Reads a page and keeps it resident until as many calls of {@link #unpin}. Returns its frame.
     *
     * @throws IllegalStateException if no frame would be left to serve faults
     */
    public int pin(long page) {
        int resident = frameOf(page);
        if ((resident == ABSENT || !frames.isPinned(resident)) && frames.pinned == frames.count() - 1) {
            throw new IllegalStateException("cannot pin page " + page + ": every one of the " + frames.count()
                    + " frames would be pinned, leaving none to serve a fault; raise memory= or pin fewer pages");
        }
        int frame = reference(page, Access.READ);
        events.deliver();
        if (frames.pins[frame]++ == 0) {
            frames.pinned++;
            policy.onPin(frame);
        }
        return frame;
    }

    /** Undoes one {@link #pin}. */
    public void unpin(long page) {
        int frame = frameOf(page);
        if (frame == ABSENT || !frames.isPinned(frame)) {
            throw new IllegalStateException("cannot unpin page " + page + ": it is not pinned");
        }
        dropPins(frame, 1);
    }

    private void dropPins(int frame, int count) {
        events.deliver();
        frames.pins[frame] -= count;
        if (frames.pins[frame] == 0) {
            frames.pinned--;
            policy.onUnpin(frame);
        }
    }

    /** Gives back the swap slots, table entries and pins of pages that will never be referenced again. */
    public void free(long firstPage, long count) {
        for (long page = firstPage; page - firstPage < count; page = table.after(page)) {
            int entry = table.get(page);
            if (PageTable.state(entry) == PageTable.PRESENT) {
                freeResident(PageTable.index(entry));
            } else if (entry != PageTable.UNTOUCHED) {
                table.remove(page);
                if (PageTable.state(entry) == PageTable.SWAPPED) {
                    backing.freeSlot(PageTable.index(entry));
                }
            }
        }
    }

    private void freeResident(int frame) {
        if (frames.isPinned(frame)) {
            dropPins(frame, frames.pins[frame]);
        }
        int slot = frames.slots[frame];
        frames.slots[frame] = NO_SLOT;
        frames.states[frame] |= FrameTable.DEAD;
        if (slot != NO_SLOT) {
            backing.freeSlot(slot);
        }
    }

    public Frames frames() {
        return frames;
    }

    public ReplacementPolicy policy() {
        return policy;
    }

    /** Tells the policy of the hits that it has not yet heard of. */
    public void flush() {
        events.deliver();
    }

    public long references() {
        return events.references();
    }

    public long coldFaults() {
        return coldFaults;
    }

    public long writeBacks() {
        return frames.writeBacks;
    }

    public PagerCounts counts() {
        return new PagerCounts(
                events.references() - writes,
                writes,
                zeroFills,
                swapIns,
                coldFaults,
                evictions,
                frames.writeBacks,
                peakResident);
    }
}
