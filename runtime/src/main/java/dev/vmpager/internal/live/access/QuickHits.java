package dev.vmpager.internal.live.access;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.Mmu;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.StandIns;
import dev.vmpager.internal.objects.model.FieldLink;
import dev.vmpager.internal.objects.model.Mirrors;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The commonest case of {@link Elements} and {@link Fields}: the thread is the lock's fast owner, the data is where the
 * first guess says, and the reference is a {@link Mmu#isRepeat repeat}. Each method either makes the whole
 * reference, or changes nothing and says so. None makes a call once compiled, so everything stays in registers.
 *
 * <p>They all leave the lock by lowering the flag themselves, as a call there could overflow the stack.
 */
public final class QuickHits {
    /** What {@link #element} returns if it has done nothing. An element with these very bits takes the slow way. */
    public static final long MISS = -0x61C8_8647L;

    /** A site whose array keeps changing remembers a new one once in this many references, as a store is dear. */
    private static final int MEMO_PERIOD = 256;

    @Stable
    private final StandIns standIns;

    @Stable
    private final Mirrors mirrors;

    @Stable
    private final PagerLock lock;

    @Stable
    private final Mmu mmu;

    public QuickHits(LiveRun run) {
        standIns = run.standIns;
        mirrors = run.mirrors;
        lock = run.lock;
        mmu = run.mmu;
    }

    /**
     * Performs one of the application's loads or stores of a primitive element, and returns the bits of a load.
     *
     * @param realLength the array's, which is 0 for a stand-in
     */
    @ForceInline
    public long element(
            Object array, int realLength, int index, int width, int access, long bits, Site site, Actor actor) {
        try {
            Region region = lock.tryEnter(actor) ? recall(array, realLength, site) : null;
            long result = region == null
                    ? MISS
                    : move(region, realLength == 0 ? null : array, index, width, access, bits, site);
            VarHandle.releaseFence();
            return result;
        } finally {
            actor.inside = false;
        }
    }

    /** The same for code that pages only stand-ins. */
    @ForceInline
    public long stored(Object array, int index, int access, long bits, Site charged, Actor actor) {
        try {
            Region region = lock.tryEnter(actor) ? standIns.guess(array) : null;
            long result = region == null ? MISS : move(region, null, index, region.width, access, bits, charged);
            VarHandle.releaseFence();
            return result;
        } finally {
            actor.inside = false;
        }
    }

    /** Pages an element of one of the application's arrays of pointers. */
    @ForceInline
    public boolean pointer(Object[] array, int index, int access, Site site, Actor actor) {
        try {
            Region region = lock.tryEnter(actor) ? recall(array, 1, site) : null;
            boolean done = region != null
                    && unsigned(index) < region.quickLength
                    && mirror(
                            array, 0, 0, region.address + unsigned(index) * Integer.BYTES, access, site, region.origin);
            VarHandle.releaseFence();
            return done;
        } finally {
            actor.inside = false;
        }
    }

    /** Pages an element of any real array. The index is in bounds. */
    @ForceInline
    public boolean mirrored(Object array, int index, int access, Site charged, Actor actor) {
        try {
            Region region = lock.tryEnter(actor) ? mirrors.guess(array) : null;
            boolean done = false;
            if (region != null) {
                long offset = (long) index << region.shift;
                done = mirror(
                        array,
                        region.base + offset,
                        region.width,
                        region.address + offset,
                        access,
                        charged,
                        region.origin);
            }
            VarHandle.releaseFence();
            return done;
        } finally {
            actor.inside = false;
        }
    }

    /** Pages the field of {@code object} that {@code instruction} names. */
    @ForceInline
    public boolean field(Object object, int access, Site instruction, Site charged, Actor actor) {
        try {
            boolean done = lock.tryEnter(actor) && field(object, access, instruction, charged);
            VarHandle.releaseFence();
            return done;
        } finally {
            actor.inside = false;
        }
    }

    /** Pages the static field that {@code site} names. */
    @ForceInline
    public boolean staticField(int access, Site site, Actor actor) {
        try {
            boolean done = lock.tryEnter(actor) && staticField(access, site);
            VarHandle.releaseFence();
            return done;
        } finally {
            actor.inside = false;
        }
    }

    @ForceInline
    private boolean field(Object object, int access, Site field, Site charged) {
        if (field.addressField == 0) {
            Region region = field.rawOffset == 0 ? null : mirrors.guess(object);
            return region != null
                    && mirror(
                            object,
                            field.rawOffset,
                            field.width,
                            region.address + field.offset,
                            access,
                            charged,
                            region.origin);
        }
        long address = RawMemory.get(object, field.addressField, Long.BYTES);
        return address != 0
                && RawMemory.getPointer(object, field.originField) instanceof Origin origin
                && mirror(object, field.rawOffset, field.width, address + field.offset, access, charged, origin);
    }

    @ForceInline
    private boolean staticField(int access, Site field) {
        Origin origin = field.staticOrigin;
        if (origin == null) {
            return false;
        }
        Object holder = field.width == 0 ? field : ((FieldLink) requireNonNull(field.link)).staticHolder();
        return holder != null && mirror(holder, field.rawOffset, field.width, field.offset, access, field, origin);
    }

    /** An array's region, from the site's memo or else from the tables. The slow way renews the memo. */
    @ForceInline
    private @Nullable Region recall(Object array, int realLength, Site site) {
        if (site.link instanceof Region memo && memo.refersTo(array)) {
            return memo;
        }
        if ((site.references & (MEMO_PERIOD - 1)) == 0) {
            return null;
        }
        return realLength == 0 ? standIns.guess(array) : mirrors.guess(array);
    }

    /** Moves an element to or from its frame, and keeps the {@code real} array, if there is one, in step. */
    @ForceInline
    private long move(Region region, @Nullable Object real, int index, int width, int access, long bits, Site site) {
        long offset = unsigned(index) * width;
        long address = region.address + offset;
        if (unsigned(index) >= region.quickLength || !mmu.isRepeat(address, access)) {
            return MISS;
        }
        long at = mmu.translate(address);
        if (access == Access.WRITE) {
            if (real != null) {
                RawMemory.put(real, region.base + offset, width, bits);
            }
            RawMemory.put(null, at, width, bits);
            mmu.repeat(address, width, access, site, region.origin);
            return 0;
        }
        long loaded = RawMemory.get(null, at, width);
        if (loaded == MISS || (real != null && RawMemory.get(real, region.base + offset, width) != loaded)) {
            return MISS;
        }
        mmu.repeat(address, width, access, site, region.origin);
        return loaded;
    }

    /** Makes a negative index a large one, so that one comparison checks both bounds. */
    @ForceInline
    private static long unsigned(int index) {
        return index & 0xFFFF_FFFFL;
    }

    @ForceInline
    private boolean mirror(
            Object holder, long rawOffset, int width, long address, int access, Site site, Origin origin) {
        if (!mmu.isRepeat(address, access)) {
            return false;
        }
        if (width != 0) {
            if (access == Access.WRITE) {
                RawMemory.copyValue(holder, rawOffset, mmu.translate(address), width);
            } else if (!RawMemory.equalValue(holder, rawOffset, mmu.translate(address), width)) {
                return false; // a foreign write
            }
        }
        mmu.repeat(address, ElementType.addressBytes(width), access, site, origin);
        return true;
    }
}
