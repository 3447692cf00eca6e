package dev.vmpager.internal.heap;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.Access;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The commonest case of {@link Elements} and {@link Fields}: the thread is the lock's fast owner, the data is where the
 * first guess says, and its page is resident. Each method either makes the whole reference, or changes nothing and returns
 * false. None makes a call, so compiled code keeps everything in registers.
 */
public final class QuickHits {
    @Stable
    private final StandIns standIns;

    @Stable
    private final Mirrors mirrors;

    @Stable
    private final PagerLock lock;

    @Stable
    private final Memory memory;

    public QuickHits(Heap heap) {
        standIns = heap.standIns;
        mirrors = heap.mirrors;
        lock = heap.lock;
        memory = heap.memory;
    }

    /** Writes {@code bits} to an element of a stand-in, or reads one into {@link Actor#loaded}. */
    @ForceInline
    public boolean stored(Object array, int hash, int index, int access, long bits, Site charged, Actor actor) {
        Region region = standIns.guess(array, hash);
        if (region == null || index < 0 || index >= region.length) {
            return false;
        }
        try {
            if (!lock.tryEnter(actor) || region.twin != null) {
                return false;
            }
            long address = region.address + ((long) index << region.shift);
            int frame = memory.guess(address);
            if (frame == Pager.ABSENT) {
                return false;
            }
            long at = memory.at(frame, address);
            memory.hit(frame, access, charged, region.origin);
            if (access == Access.READ) {
                actor.loaded = RawMemory.get(null, at, region.width);
            } else {
                RawMemory.put(null, at, region.width, bits);
            }
            return true;
        } finally {
            try {
                lock.exit(actor);
            } catch (StackOverflowError e) {
                actor.inside = false;
            }
        }
    }

    /** Pages an element of a real array. */
    @ForceInline
    public boolean element(Object array, int hash, int index, int access, Site charged, Actor actor) {
        try {
            Region region = lock.tryEnter(actor) ? mirrors.guess(array, hash) : null;
            if (region == null) {
                return false;
            }
            long offset = (long) index << region.shift;
            return mirror(
                    array, region.base + offset, region.width, region.address + offset, access, charged, region.origin);
        } finally {
            try {
                lock.exit(actor);
            } catch (StackOverflowError e) {
                actor.inside = false;
            }
        }
    }

    /** Pages the field that {@code instruction} names: one of {@code object}'s or, with none, a static. */
    @ForceInline
    public boolean field(@Nullable Object object, int access, Site instruction, Site charged, Actor actor) {
        if (!(instruction.link instanceof FieldLink link)) {
            return false;
        }
        Object holder = object != null
                ? object
                : link.staticsOf() == null ? null : link.staticsOf().get();
        if (holder == null) {
            return false;
        }
        Carrier carrier = link.carrier();
        int hash = carrier == null ? System.identityHashCode(holder) : 0;
        try {
            if (!lock.tryEnter(actor)) {
                return false;
            }
            if (carrier == null) {
                Region region = mirrors.guess(holder, hash);
                return region != null
                        && mirror(
                                holder,
                                link.slot(),
                                link.width(),
                                region.address + link.offset(),
                                access,
                                charged,
                                region.origin);
            }
            long address = RawMemory.get(holder, carrier.address(), Long.BYTES);
            return address != 0
                    && RawMemory.getReference(holder, carrier.origin()) instanceof Origin origin
                    && mirror(holder, link.slot(), link.width(), address + link.offset(), access, charged, origin);
        } finally {
            try {
                lock.exit(actor);
            } catch (StackOverflowError e) {
                actor.inside = false;
            }
        }
    }

    @ForceInline
    private boolean mirror(Object holder, long slot, int width, long address, int access, Site site, Origin origin) {
        int frame = memory.guess(address);
        if (frame == Pager.ABSENT) {
            return false;
        }
        if (width != 0) {
            long at = memory.at(frame, address);
            long bits = RawMemory.get(holder, slot, width);
            if (access == Access.WRITE) {
                RawMemory.put(null, at, width, bits);
            } else if (RawMemory.get(null, at, width) != bits) {
                return false; // a foreign write
            }
        }
        memory.hit(frame, access, site, origin);
        return true;
    }
}
