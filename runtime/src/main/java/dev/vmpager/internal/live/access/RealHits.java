package dev.vmpager.internal.live.access;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.threads.PagerLock;

import dev.vmpager.internal.live.LiveRun;

import dev.vmpager.internal.live.Mmu;

import dev.vmpager.internal.sites.ChargeCache;

import dev.vmpager.internal.store.FileSpace;

import jdk.internal.vm.annotation.ForceInline;

import dev.vmpager.internal.paging.tables.Access;

import java.lang.invoke.VarHandle;

import dev.vmpager.internal.objects.Region;

import jdk.internal.vm.annotation.Stable;

import dev.vmpager.internal.objects.real.RealLayout;

import dev.vmpager.internal.threads.Actor;

import dev.vmpager.internal.result.Layout;

import org.jspecify.annotations.Nullable;

import dev.vmpager.internal.jvm.ObjectHeaders;

import jdk.internal.vm.annotation.DontInline;

/**
 * The commonest case of {@link RealAccesses}: the thread is the lock's owner, and the {@link ChargeCache} has the entry
 * for the instruction's {@code key}. Each method either makes the whole reference, or makes none and says so. Once
 * compiled, none makes a call for a {@link Mmu#isRepeat repeat} of a value.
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
        return base == null ? 0 : length < 0 ? ObjectHeaders.classOf(base) : RealLayout.subjectOf(base, length, address);
    }

    /** Refers to a field or a header. */
    @ForceInline
    public boolean field(Object object, int access, int key, Actor actor) {
        return at(object, ObjectHeaders.classOf(object), access, key, actor);
    }

    @ForceInline
    public boolean staticField(Class<?> holder, int access, int key, Actor actor) {
        return at(holder, 0, access, key, actor);
    }

    @ForceInline
    private boolean at(Object holder, int subject, int access, int key, Actor actor) {
        try {
            long entry = lock.tryEnterFenced(actor) ? charges.find(key, actor.call, subject) : ChargeCache.ABSENT;
            if (entry == ChargeCache.ABSENT) {
                return false;
            }
            refer(layout.addressOf(holder) + ChargeCache.offset(entry), ChargeCache.width(entry), true, access, entry);
            VarHandle.releaseFence();
            return true;
        } finally {
            actor.inside = false;
        }
    }

    /** Refers to the element of a real array that is {@code offset} bytes from its header. */
    @ForceInline
    public boolean element(Object array, int length, long offset, int width, int access, int key, int instruction, Actor actor) {
        try {
            if (!lock.tryEnterFenced(actor)) {
                return false;
            }
            long start = layout.addressOf(array);
            long entry = charges.find(key, actor.call, RealLayout.subjectOf(array, length, start));
            if (entry == ChargeCache.ABSENT) {
                return false;
            }
            if (!needsHeader(instruction, start, start + offset) || repeatsHeader(start, entry)) {
                refer(start + offset, width, true, access, entry);
            } else {
                long ids = ChargeCache.ids(entry);
                locateHeapData(start, Layout.ARRAY_HEADER_BYTES, Access.READ, ids);
                locateHeapData(start + offset, width, access, ids);
            }
            VarHandle.releaseFence();
            return true;
        } finally {
            actor.inside = false;
        }
    }

    /** By the rule of {@link RealAccesses#element}. */
    @ForceInline
    private boolean needsHeader(int instruction, long start, long address) {
        boolean isAnother = !layout.isLastArray(instruction, start);
        layout.setLastArray(instruction, start);
        return isAnother && (start ^ address) >= mmu.pageSize;
    }

    /** Reads the length of a real array or, given its region, of a stand-in. */
    @ForceInline
    public boolean length(Object array, @Nullable Region standIn, int key, int instruction, Actor actor) {
        try {
            if (!lock.tryEnterFenced(actor)) {
                return false;
            }
            long start = standIn != null ? standIn.address : layout.addressOf(array);
            if (!layout.isLastArray(instruction, start)) {
                int subject = standIn != null ? subjectOf(standIn) : RealLayout.subjectOf(array, ObjectHeaders.lengthOf(array), start);
                long entry = charges.find(key, actor.call, subject);
                if (entry == ChargeCache.ABSENT) {
                    return false;
                }
                layout.setLastArray(instruction, start);
                refer(start, Layout.ARRAY_HEADER_BYTES, false, Access.READ, entry);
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
            if (!lock.tryEnterFenced(actor)) {
                return false;
            }
            long start = base == null ? 0 : layout.addressOf(base);
            long address = base == null ? RealLayout.nativeAddress(offset) : start + offset;
            long entry = charges.find(key, actor.call, subjectOf(base, length, start));
            if (entry == ChargeCache.ABSENT || (address ^ (address + bytes - 1)) >= mmu.pageSize) {
                return false;
            }
            refer(address, (int) bytes, false, access, entry);
            VarHandle.releaseFence();
            return true;
        } finally {
            actor.inside = false;
        }
    }

    /**
     * Refers to an element of a stand-in, and returns where that is, or {@link #MISS}. Either way the caller must
     * lower the lock's flag, once it has moved the value.
     */
    @ForceInline
    public long standIn(Region region, int index, int width, int access, int key, int instruction, Actor actor) {
        long entry = lock.tryEnterFenced(actor) && index >= 0 && index < region.quickLength
                ? charges.find(key, actor.call, subjectOf(region))
                : ChargeCache.ABSENT;
        if (entry == ChargeCache.ABSENT) {
            return MISS;
        }
        long start = region.address;
        long address = start + (long) index * width;
        long ids = ChargeCache.ids(entry);
        // A mapped file has no header.
        if (needsHeader(instruction, start, address) && start < FileSpace.CODE && !repeatsHeader(start, entry)) {
            locateHeapData(start, Layout.ARRAY_HEADER_BYTES, Access.READ, ids);
        } else if (repeats(address, width, true, access, entry)) {
            return mmu.translate(address);
        }
        return locateStored(address, width, access, ids);
    }

    @DontInline private boolean repeatsHeader(long start, long entry) {
        return repeats(start, Layout.ARRAY_HEADER_BYTES, false, Access.READ, entry);
    }

    /** Afterwards the entry may be gone, as anything but a repeat may find that the collector has run. */
    @ForceInline
    private void refer(long address, int width, boolean isAligned, int access, long entry) {
        if (!repeats(address, width, isAligned, access, entry)) {
            locateHeapData(address, width, access, ChargeCache.ids(entry));
        }
    }

    @ForceInline
    private boolean repeats(long address, int width, boolean isAligned, int access, long entry) {
        if (!mmu.isRepeat(address, access)) {
            return false;
        }
        mmu.repeatUncharged(address, width, isAligned, access, ChargeCache.ids(entry));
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
