package dev.vmpager.internal.live.recording;

import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.sites.Origins;
import dev.vmpager.internal.sites.Sites;
import dev.vmpager.internal.store.Translations;
import dev.vmpager.internal.threads.StackGuard;
import dev.vmpager.internal.trace.visits.Bursts;
import dev.vmpager.internal.trace.visits.Departure;
import dev.vmpager.internal.trace.visits.RecentPages;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/**
 * A log of only what a reduced trace needs. It does a {@link Reducer}'s first half on the program's thread, as a hit in
 * {@link RecentPages} costs less than sending it to another core. A reference is noted once the pager has made it.
 *
 * <p>An entry has a type, a weight from {@link Bursts} and, as its fourth word, the time. That of a page which has left
 * holds a {@link Departure} instead.
 */
public final class VisitLog extends Log {
    // The types of entry.
    public static final int HIT = 0;
    public static final int FAULT = 1;
    public static final int LEFT = 2;
    /** It only has a time. */
    public static final int CLOCK = 3;
    /** Its address is the number of frames from now on. */
    public static final int GROWTH = 4;

    private static final int TYPE_BITS = 3;
    private static final int TIME = 3 * Long.BYTES;
    /** The entries that one reference may need. */
    private static final int MOST_ENTRIES = 2;

    /** The padding, which the JVM lays out in order, keeps other objects out of the cache lines. */
    @SuppressWarnings({"UnusedVariable", "MultiVariableDeclaration"})
    private static final class Cursor {
        long a0, a1, a2, a3, a4, a5, a6;
        long position;
        /** That of the next reference. */
        long time;
        /** The time until which a hit needs no thought: neither the burst nor the batch can end. */
        long limit;
        /** The same, or 0 in a burst. */
        long limitBetweenBursts;
        /** The time of the last entry's reference. */
        long noted = -1;

        long b0, b1, b2, b3, b4, b5, b6;
    }

    @Stable
    private final RecentPages memory;

    @Stable
    private final Bursts bursts = new Bursts();

    /** A page is there only while it is in {@link #memory} too. */
    private final Translations translations;

    /** What a hit changes. It is kept apart, as the other thread reads this object's fields. */
    @Stable
    private final Cursor next = new Cursor();

    private long batchEnd = BATCH;
    /** The time at which the trace starts. */
    private long start;

    public VisitLog(
            ReferenceRecorder recorder,
            Sites sites,
            Origins origins,
            Translations translations,
            int frames,
            int pageSize) {
        super(recorder, sites, origins, 16, 4);
        this.translations = translations;
        memory = new RecentPages(frames, pageSize);
    }

    /** Whether {@link #repeat} may be called. In a burst, only a caller that {@link #sample}s may. */
    @ForceInline
    public boolean hasRoom(boolean samples) {
        return next.time < (samples ? next.limit : next.limitBetweenBursts);
    }

    /** Comes before {@link #repeat}. Its {@code ids} are {@link ChargeCache#idsOf}. */
    @ForceInline
    public void sample(long address, int width, int access, long ids) {
        if (bursts.weight > 0) {
            add(HIT, address, width, access, ids);
        }
    }

    /** Notes a reference to the page in one of the memory's frames. It {@code isAligned} if it is to one primitive value or pointer. */
    @ForceInline
    public void repeat(int frame, long address, int width, boolean isAligned) {
        if (isAligned) {
            memory.useValue(frame, address, width, next.time);
        } else {
            memory.use(frame, address, width, next.time);
        }
        next.time++;
    }

    /** Comes before the pager makes a reference that is no repeat, so that {@link #note} cannot fail. */
    public void prepare() {
        StackGuard.check();
        ensureRoom();
    }

    private void ensureRoom() {
        if (next.position + MOST_ENTRIES > batchEnd) {
            makeRoom(next.position);
            batchEnd = next.position + BATCH;
        }
    }

    /** Notes any reference, and returns its page's frame in the memory. */
    @DontInline
    public int note(long now, long address, int width, int access, long ids) {
        next.time = now;
        bursts.advance(next.time);
        int frame = memory.frameOf(address);
        if (frame == RecentPages.ABSENT) {
            boolean evicts = memory.isFull();
            frame = memory.admit(address, next.time);
            if (evicts) {
                addDeparture();
            }
            add(FAULT, address, width, access, ids);
            bursts.faulted(next.time);
        } else if (bursts.weight > 0) {
            add(HIT, address, width, access, ids);
        }
        memory.use(frame, address, width, next.time);
        next.limit = bursts.weight == 0 ? bursts.end : Math.min(bursts.end, next.time + batchEnd - next.position);
        next.limitBetweenBursts = bursts.weight == 0 ? next.limit : 0;
        next.time++;
        return frame;
    }

    @DontInline
    private void add(int type, long address, int width, int access, long ids) {
        putReference(next.position, address, width, access, ids, (long) bursts.weight << TYPE_BITS | type);
        put(next.position, TIME, next.time - start);
        next.noted = next.time;
        next.position++;
    }

    private void addDeparture() {
        Departure page = memory.departure;
        translations.revoke(page.page);
        putReference(next.position, page.stay, page.usedParts, Access.READ, page.references, LEFT);
        put(next.position, TIME, page.frame);
        next.position++;
    }

    @Override
    @ForceInline
    public void amend(long now) {
        if (next.noted == next.time - 1) {
            markAmended(next.position - 1);
        }
    }

    @Override
    public ReferenceRecorder flush(long now) {
        mark(CLOCK, now, 0);
        drain(next.position);
        return recorder;
    }

    @Override
    public ReferenceRecorder flushEmptied(long now) {

        for (int frame = 0, filled = memory.empty(); frame < filled; frame++) {
            ensureRoom();
            memory.depart(frame);
            addDeparture();
        }
        return flush(now);
    }

    /** As {@link RecentPages#setFrames}. */
    public void setFrames(int frames) {
        memory.setFrames(frames);
    }

    public void markGrowth(long now, int frames) {
        mark(GROWTH, now, frames);
    }

    private void mark(int type, long now, long value) {
        next.time = now;
        next.limit = 0; // the entry that this adds is not in its reckoning
        next.limitBetweenBursts = 0;
        ensureRoom();
        add(type, value, 0, Access.READ, 0);
        next.noted = -1;
    }

    /** Another trace starts at this time. Memory is empty. */
    public void restart(long now) {
        start = now;
        bursts.restart(now);
    }

    @Override
    void pass(long from, long until) {
        recorder.record(this, from, until);
    }

    @ForceInline
    public int type(long at) {
        return (int) (word(at, SHAPE) >>> OWN_SHIFT) & ((1 << TYPE_BITS) - 1);
    }

    @ForceInline
    public int weight(long at) {
        return (int) (word(at, SHAPE) >>> (OWN_SHIFT + TYPE_BITS));
    }

    @ForceInline
    public long time(long at) {
        return word(at, TIME);
    }

    /** Reads an entry of the type {@link #LEFT}. */
    public void read(long at, Departure into) {
        into.frame = (int) word(at, TIME);
        into.stay = address(at);
        into.references = word(at, IDS);
        into.usedParts = width(at);
    }
}
