package dev.vmpager.internal.paging;

import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.function.Function;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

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

    private final FrameSupply supply;
    private final FaultHandler faults;
    private final Sharing sharing;
    private final Pins pins;
    private final @Nullable Tlb tlb;
    private long writes;

    /** A pager that moves no bytes. */
    public Pager(int frameCount, Function<Frames, ReplacementPolicy> policyFactory) {
        this(frameCount, policyFactory, Backing.NONE, () -> {});
    }

    /** Plain demand paging through {@code backing}. */
    public Pager(
            int frameCount, Function<Frames, ReplacementPolicy> policyFactory, Backing backing, Runnable beforeUpdate) {
        this(frameCount, policyFactory, backing, beforeUpdate, Mechanisms.NONE, new Counters());
    }

    /**
     * A pager that moves bytes through {@code backing}.
     *
     * @param policyFactory may make a {@link FrameAllocator}
     * @param beforeUpdate runs before each update that must not stop halfway; if it throws, the update does not begin
     */
    public Pager(
            int frameCount,
            Function<Frames, ReplacementPolicy> policyFactory,
            Backing backing,
            Runnable beforeUpdate,
            Mechanisms mechanisms,
            Counters counters) {
        if (frameCount < 1 || frameCount > MAX_FRAMES) {
            throw new IllegalArgumentException("a pager takes 1 to " + MAX_FRAMES + " frames, not " + frameCount);
        }
        this.backing = backing;
        frames = new FrameTable(frameCount, backing, counters);
        guesses = new int[Math.max(256, Integer.highestOneBit(frameCount) * 4)];
        policy = policyFactory.apply(frames);
        FrameAllocator allocator = policy instanceof FrameAllocator processes ? processes : null;
        tlb = mechanisms.tlb() == null ? null : new Tlb(mechanisms.tlb(), frames, policy);
        events = new PolicyEvents(frames, tlb == null ? policy : tlb, beforeUpdate);
        supply = new FrameSupply(mechanisms, frames, table, tlb == null ? policy : tlb, allocator);
        pins = new Pins(this, frames, policy);
        sharing = new Sharing(this, table, frames, backing, mechanisms.prepages());
        faults = new FaultHandler(mechanisms, table, frames, backing, supply, sharing, policy, tlb);
        if (allocator != null) {
            allocator.attach(this);
        }
    }

    /** Makes one reference, of a kind from {@link Access}, and returns the frame that then holds the page. */
    public int reference(long page, int access) {
        int frame = hit(page, access);
        return frame != ABSENT ? frame : fault(page, access);
    }

    /**
     * The strongest {@link Access} that could be repeated on a page without changing its frame, or 0 for none. The answer
     * holds until {@link Backing#revoke}.
     */
    public int repeatable(long page, int frame) {
        return frames.pages[frame] == page && frames.isReferenced(frame) ? frames.states[frame] & Access.WRITE : 0;
    }

    /** Whether {@link #repeat} may be called: no tick is due, and the policy need not catch up first. */
    @ForceInline
    public boolean canRepeat() {
        return events.hasRoom();
    }

    /** Whether {@link #repeat} needs to know the frame. */
    @ForceInline
    public boolean reportsHits() {
        return events.reportsHits();
    }

    /** Makes a reference that is {@link #repeatable}. */
    @ForceInline
    public void repeat(int frame, int access) {
        events.append(frame);
        writes += access >>> 1;
    }

    /** Makes the reference if the page is resident. Otherwise returns {@link #ABSENT}, and {@link #fault} is next. */
    @ForceInline
    public int hit(long page, int access) {
        int bucket = (int) page & (guesses.length - 1);
        int frame = guesses[bucket];
        if (frames.pages[frame] != page) {
            frame = lookUp(page, access);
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

    /** A hit's slow way, for a wrong guess, a shared page or a frame that traps. {@link #ABSENT} means a fault. */
    @DontInline
    private int lookUp(long page, int access) {
        int frame = frameOf(page);
        if (frame == ABSENT || frames.pages[frame] == page) {
            return frame;
        }
        boolean writable = frames.pageIn(frame) == page && !frames.has(frame, FrameTable.READ_ONLY);
        if (frames.has(frame, FrameTable.BUFFERED) || (access == Access.WRITE && !writable)) {
            return ABSENT;
        }
        frames.use(frame);
        return frame;
    }

    /** Makes a reference that {@link #hit} could not, and returns the page's new frame. */
    public int fault(long page, int access) {
        events.deliver();
        int frame = faults.serve(page, access);
        guesses[(int) page & (guesses.length - 1)] = frame;
        writes += access >>> 1;
        events.loaded(frame);
        faults.resumed(frame);
        return frame;
    }

    /** Brings in the bytes of a page, unless they are in a frame already. That is no reference. */
    public void prepage(long page) {
        events.deliver();
        faults.prepage(sharing.sourceOf(page));
    }

    /** Gives a page its own copy now, if it is shared. That is no reference. */
    public void unshare(long page) {
        events.deliver();
        faults.unshare(page);
    }

    /** Marks the page that was just read as modified, without another reference. */
    public void markDirty(int frame) {
        frames.states[frame] |= FrameTable.DIRTY;
    }

    /** The frame that holds the bytes of {@code page}, or {@link #ABSENT}. Asking is not a reference. */
    public int frameOf(long page) {
        int entry = table.get(page);
        if (PageTable.isShared(entry)) {
            return table.frameOf(sharing.sourceOf(page));
        }
        return PageTable.state(entry) == PageTable.PRESENT ? PageTable.index(entry) : ABSENT;
    }

    /** Whether reading the page would be a hit. */
    public boolean isResident(long page) {
        return frameOf(page) != ABSENT && !frames.has(frameOf(page), FrameTable.BUFFERED);
    }

    /** The swap slot of a page that is not resident, or {@link #ABSENT} if the page is all zeros or in a file. */
    public int slotOf(long page) {
        int entry = table.get(sharing.sourceOf(page));
        return PageTable.state(entry) == PageTable.SWAPPED ? PageTable.index(entry) : ABSENT;
    }

    /** Gives back the swap slots, table entries and pins of pages that will never be referenced again. */
    public void free(long firstPage, long count) {
        for (long page = firstPage; page - firstPage < count; page = table.after(page)) {
            int entry = table.get(page);
            if (PageTable.state(entry) == PageTable.PRESENT) {
                int frame = PageTable.index(entry);
                pins.dropAll(frame);
                frames.kill(frame);
            } else if (PageTable.isShared(entry)) {
                sharing.free(page);
            } else if (entry != PageTable.UNTOUCHED) {
                table.remove(page);
                if (PageTable.state(entry) == PageTable.SWAPPED) {
                    backing.freeSlot(PageTable.index(entry));
                }
            }
        }
    }

    /** Forgets pages that are not shared, and frees their frames at once. */
    public void discard(long firstPage, long count) {
        events.deliver();
        free(firstPage, count);
        for (long page = firstPage; page - firstPage < count; page = table.after(page)) {
            if (table.frameOf(page) != ABSENT) {
                supply.discard(table.frameOf(page));
            }
        }
    }

    /** Evicts a page now, unless it is absent or pinned. */
    public void release(long page) {
        if (isResident(page) && !pins.isPinned(page)) {
            events.deliver();
            supply.evict(frameOf(page));
            frames.counters.add(Counter.RELEASED_PAGES, 1);
        }
    }

    /** Evicts every page that is not pinned, and empties the free and modified lists. */
    public void evictAll() {
        events.deliver();
        supply.evictAll();
    }

    /** Writes back the dirty pages of a range, which stay where they are. */
    public void clean(long firstPage, long count) {
        events.deliver();
        for (long page = firstPage; page - firstPage < count; page = table.after(page)) {
            if (table.frameOf(page) != ABSENT) {
                frames.clean(table.frameOf(page));
            }
        }
    }

    /** Runs the page daemon once, for its own thread. */
    public void runDaemon() {
        events.deliver();
        if (supply.daemon != null) {
            supply.daemon.runInBackground();
        }
    }

    public @Nullable PageDaemon daemon() {
        return supply.daemon;
    }

    public Prepager prepager() {
        return faults.prepager;
    }

    public Pins pins() {
        return pins;
    }

    public Sharing sharing() {
        return sharing;
    }

    public Protection protection() {
        return faults.protection;
    }

    public @Nullable Tlb tlb() {
        return tlb;
    }

    public Counters counters() {
        return frames.counters;
    }

    /** The share of the run so far that was spent {@link Thrashing}, from 0 to 1. */
    public double thrashing() {
        return faults.thrashing.share(references());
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

    @ForceInline
    public long references() {
        return events.references();
    }

    public long writes() {
        return writes;
    }

    public long coldFaults() {
        return faults.coldFaults;
    }

    /** The write-backs that something had to wait for, which the daemon's are not. */
    public long writeBacks() {
        return frames.writeBacks - frames.counters.get(Counter.DAEMON_WRITE_BACKS);
    }

    public PagerCounts counts() {
        if (tlb != null) {
            events.deliver();
        }
        Counters mechanisms = frames.counters.copy();
        if (mechanisms.isInUse(Counter.PREPAGED)) {
            mechanisms.list(Counter.PREPAGED_USED, Counter.PREPAGED_WASTED);
            mechanisms.add(Counter.PREPAGED_USED, frames.prepagedUsed);
            mechanisms.add(Counter.PREPAGED_WASTED, mechanisms.get(Counter.PREPAGED) - frames.prepagedUsed);
        }
        return new PagerCounts(
                events.references() - writes,
                writes,
                faults.reader.zeroFills,
                faults.reader.swapIns,
                faults.coldFaults,
                supply.evictions,
                frames.writeBacks,
                frames.peakResident,
                mechanisms);
    }
}
