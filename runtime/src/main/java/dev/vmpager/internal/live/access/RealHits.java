package dev.vmpager.internal.live.access;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.ObjectHeaders;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.Mmu;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.real.RealLayout;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.sites.ChargeCache;
import dev.vmpager.internal.store.FileSpace;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The commonest case of {@link RealAccesses}: the thread is the lock's owner, and the {@link ChargeCache} has the entry
 * for the instruction's {@code key}. Each method either makes the whole reference, or makes none and says so.
 *
 * <p>Most are compiled twice. Unless one {@code mayCall}, it makes only a fast owner's {@link Mmu#isRepeat repeat}, or
 * a reference that needs an array's header first, and so is shorter.
 *
 * <p>They leave the lock by lowering the flag themselves, as a call there could overflow the stack.
 */
public final class RealHits {
    /** What {@link #standIn} returns if it has done nothing. */
    public static final long MISS = 0;

    @Stable
    private final PagerLock lock;

    @Stable
    private final Mmu mmu;

    @Stable
    private final RealLayout layout;

    @Stable
    private final ChargeCache charges;

    private RealHits(LiveRun run, RealLayout layout) {
        this.layout = layout;
        lock = run.lock;
        mmu = run.mmu;
        charges = requireNonNull(run.charges);
    }

    /** Null unless the run has the real layout. */
    public static @Nullable RealHits of(LiveRun run) {
        return run.layout instanceof RealLayout real ? new RealHits(run, real) : null;
    }

    /** What stands for an off-heap array in the cache. No class has such a number, and no address but for a moment. */
    @ForceInline
    static int subjectOf(Region standIn) {
        return Integer.MIN_VALUE + standIn.origin.id;
    }

    /** The same for an object or a real array that is at this address or, with none, for native memory. */
    @ForceInline
    static int subjectOf(@Nullable Object base, int length, long address) {
        return base == null
                ? 0
                : length < 0 ? ObjectHeaders.classOf(base) : RealLayout.subjectOf(base, length, address);
    }

    /** Refers to a field or a header or, with a {@code subject} of 0, to a static field of the class that is given. */
    @ForceInline
    public boolean field(Object holder, int subject, int access, int key, Actor actor, boolean mayCall) {
        try {
            long entry = charges.entryFor(key, actor.call, subject);
            if (!enters(actor, mayCall) || !ChargeCache.isFor(entry, key, actor.call, subject)) {
                return false;
            }
            long address = layout.addressOf(holder) + ChargeCache.offset(entry);
            boolean done = refers(address, ChargeCache.width(entry), true, access, entry, mayCall);
            VarHandle.releaseFence();
            return done;
        } finally {
            actor.inside = false;
        }
    }

    /** Refers to the element of a real array that is {@code offset} bytes from its header. */
    @ForceInline
    public boolean element(
            Object array, int length, long offset, int width, int access, int key, Actor actor, boolean mayCall) {
        try {
            if (!enters(actor, mayCall)) {
                return false;
            }
            long start = layout.addressOf(array);
            int subject = RealLayout.subjectOf(array, length, start);
            long entry = charges.entryFor(key, actor.call, subject);
            if (!ChargeCache.isFor(entry, key, actor.call, subject)) {
                return false;
            }
            boolean done = true;
            if (!needsHeader(key, start, start + offset)) {
                done = refers(start + offset, width, true, access, entry, mayCall);
            } else {
                elementAfterHeader(key, start, offset, width, access, entry);
            }
            VarHandle.releaseFence();
            return done;
        } finally {
            actor.inside = false;
        }
    }

    /**
     * Refers to an element of a stand-in, and returns where that is, or {@link #MISS}. Either way the caller must
     * lower the lock's flag, once it has moved the value.
     */
    @ForceInline
    public long standIn(Region region, int index, int width, int access, int key, Actor actor, boolean mayCall) {
        long entry = charges.entryFor(key, actor.call, subjectOf(region));
        if (!enters(actor, mayCall)
                || index < 0
                || index >= region.quickLength
                || !ChargeCache.isFor(entry, key, actor.call, subjectOf(region))) {
            return MISS;
        }
        long start = region.address;
        long address = start + (long) index * width;
        if (needsHeader(key, start, address) && start < FileSpace.CODE) { // a mapped file has none
            return storedAfterHeader(key, start, address, width, access, entry);
        }
        if (repeats(address, width, true, access, entry, mayCall)) {
            return mmu.translate(address);
        }
        return mayCall ? locateStored(address, width, access, ChargeCache.ids(entry)) : MISS;
    }

    @DontInline
    private long storedAfterHeader(int key, long start, long address, int width, int access, long entry) {
        long ids = ChargeCache.ids(entry);
        return readsHeader(key, start, entry) && repeats(address, width, true, access, entry, true)
                ? mmu.translate(address)
                : locateStored(address, width, access, ids);
    }

    /** Reads the length of a real array or, given its region, of a stand-in. */
    @ForceInline
    public boolean length(Object array, @Nullable Region standIn, int key, Actor actor, boolean mayCall) {
        try {
            if (!enters(actor, mayCall)) {
                return false;
            }
            long start = standIn != null ? standIn.address : layout.addressOf(array);
            if (!layout.isLastArray(key, start)) {
                int subject = standIn != null
                        ? subjectOf(standIn)
                        : RealLayout.subjectOf(array, ObjectHeaders.lengthOf(array), start);
                long entry = charges.entryFor(key, actor.call, subject);
                if (!ChargeCache.isFor(entry, key, actor.call, subject)
                        || !refers(start, Layout.ARRAY_HEADER_BYTES, false, Access.READ, entry, mayCall)) {
                    return false;
                }
                layout.setLastArray(key, start);
            }
            VarHandle.releaseFence();
            return true;
        } finally {
            actor.inside = false;
        }
    }

    /**
     * Refers to some bytes in an object or a real array or, with none, in native memory, if they are in one page.
     *
     * @param length the array's, or -1
     */
    @ForceInline
    public boolean bytes(@Nullable Object base, int length, long offset, long bytes, int access, int key, Actor actor) {
        try {
            if (!enters(actor, true)) {
                return false;
            }
            long start = base == null ? 0 : layout.addressOf(base);
            long address = base == null ? RealLayout.nativeAddress(offset) : start + offset;
            int subject = subjectOf(base, length, start);
            long entry = charges.entryFor(key, actor.call, subject);
            boolean done = ChargeCache.isFor(entry, key, actor.call, subject)
                    && (address ^ (address + bytes - 1)) < mmu.pageSize
                    && refers(address, (int) bytes, false, access, entry, true);
            VarHandle.releaseFence();
            return done;
        } finally {
            actor.inside = false;
        }
    }

    @DontInline
    private void elementAfterHeader(int key, long start, long offset, int width, int access, long entry) {
        long ids = ChargeCache.ids(entry);
        if (!readsHeader(key, start, entry) || !repeats(start + offset, width, true, access, entry, true)) {
            locateHeapData(start + offset, width, access, ids);
        }
    }

    @ForceInline
    private boolean enters(Actor actor, boolean mayCall) {
        return lock.tryEnter(actor) || (mayCall && lock.isStillOwner(actor));
    }

    /** By the rule of {@link RealAccesses#element}. If it does not, the instruction has now turned to this array. */
    @ForceInline
    private boolean needsHeader(int key, long start, long address) {
        if ((start ^ address) >= mmu.pageSize) {
            return !layout.isLastArray(key, start);
        }
        layout.setLastArray(key, start);
        return false;
    }

    /** Returns whether that was a repeat. If not, the entry may be gone, as the collector may be found to have run. */
    @ForceInline
    private boolean readsHeader(int key, long start, long entry) {
        boolean wasRepeat = repeats(start, Layout.ARRAY_HEADER_BYTES, false, Access.READ, entry, true);
        if (!wasRepeat) {
            locateHeapData(start, Layout.ARRAY_HEADER_BYTES, Access.READ, ChargeCache.ids(entry));
        }
        layout.setLastArray(key, start);
        return wasRepeat;
    }

    @ForceInline
    private boolean refers(long address, int width, boolean isAligned, int access, long entry, boolean mayCall) {
        if (repeats(address, width, isAligned, access, entry, mayCall)) {
            return true;
        }
        if (mayCall) {
            locateHeapData(address, width, access, ChargeCache.ids(entry));
        }
        return mayCall;
    }

    @ForceInline
    private boolean repeats(long address, int width, boolean isAligned, int access, long entry, boolean mayCall) {
        if (!mmu.isRepeat(address, access, mayCall)) {
            return false;
        }
        mmu.repeatUncharged(address, width, isAligned, access, ChargeCache.ids(entry), mayCall);
        ChargeCache.charge(entry);
        return true;
    }

    @DontInline
    private void locateHeapData(long address, int width, int access, long ids) {
        mmu.locateHeapData(address, width, access, charges.siteIn(ids), charges.originIn(ids));
    }

    @DontInline
    private long locateStored(long address, int width, int access, long ids) {
        return mmu.locateSlowly(address, width, access, charges.siteIn(ids), charges.originIn(ids));
    }
}
