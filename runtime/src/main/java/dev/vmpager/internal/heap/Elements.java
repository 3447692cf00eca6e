package dev.vmpager.internal.heap;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.Access;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes single array elements. These are hit paths: see {@link PagerLock#enter} for why they leave the lock
 * as they do. {@code memo} is the instruction, which remembers its last array; {@code charged} is the line to blame.
 */
public final class Elements {
    @Stable
    private final StandIns standIns;

    @Stable
    private final Heap heap;

    @Stable
    private final PagerLock lock;

    @Stable
    private final Memory memory;

    public Elements(Heap heap) {
        this.heap = heap;
        standIns = heap.standIns;
        lock = heap.lock;
        memory = heap.memory;
    }

    /** For an index outside the real array: the region to check it against, or null if there is none. */
    @ForceInline
    public @Nullable Region standIn(Object array, Site memo) {
        if (memo.lastRegion instanceof Region last && last.refersTo(array)) {
            return last; // if it is a mirrored array's, the index is outside it all the same
        }
        Region region = standIns.search(array);
        if (region != null) {
            memo.lastRegion = region;
        }
        return region;
    }

    /** Reads an element of a stand-in, or writes {@code bits} to it. The index is in bounds. */
    @ForceInline
    public long accessStored(Region region, int index, int access, long bits, Site charged, Actor actor) {
        if (actor.inside) {
            lock.enterGuarded(actor); // refuses
        }
        try {
            lock.enter(actor);
            int shift = region.shift;
            long offset = (long) index << shift;
            if (region.twin != null) {
                return accessTwin(region, offset, access, bits, charged);
            }
            long at = memory.locate(region.address + offset, 1 << shift, access, charged, region.origin);
            if (access == Access.READ) {
                return RawMemory.get(null, at, 1 << shift);
            }
            RawMemory.put(null, at, 1 << shift, bits);
            return bits;
        } finally {
            try {
                lock.exit(actor);
            } catch (StackOverflowError e) {
                actor.inside = false;
            }
        }
    }

    @DontInline
    private long accessTwin(Region region, long offset, int access, long bits, Site charged) {
        Object twin = requireNonNull(region.twin);
        ElementType type = region.type;
        if (access == Access.WRITE) {
            RawMemory.put(twin, type.base + offset, type.width, bits);
        }
        memory.mirror(twin, type.base + offset, type.width, region.address + offset, access, charged, region.origin);
        return RawMemory.get(twin, type.base + offset, type.width);
    }

    /** Pages an element of a real array, which the caller is about to read or has just written. */
    @ForceInline
    public void accessMirrored(Object array, int index, int access, Site memo, Site charged, Actor actor) {
        if (actor.inside) {
            return;
        }
        try {
            lock.enter(actor);
            Region region = memo.lastRegion instanceof Region last && last.refersTo(array)
                    ? last
                    : remember(array, memo, charged);
            long offset = (long) index << region.shift;
            memory.mirror(
                    array, region.base + offset, region.width, region.address + offset, access, charged, region.origin);
        } finally {
            try {
                lock.exit(actor);
            } catch (StackOverflowError e) {
                actor.inside = false;
            }
        }
    }

    @DontInline
    private Region remember(Object array, Site memo, Site charged) {
        Region region = heap.mirrorOf(array, charged);
        memo.lastRegion = region;
        return region;
    }
}
