package dev.vmpager.internal.live.access;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.ObjectHeaders;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.Mmu;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.real.HeapOrigins;
import dev.vmpager.internal.objects.real.RealField;
import dev.vmpager.internal.objects.real.RealLayout;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.sites.ChargeCache;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.store.FileSpace;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Makes the references of the real layout, for values that the caller reads or writes on the heap or in native memory.
 * It allocates nothing, as that would change the very addresses that it measures. The thread must be outside the pager. A {@code key} is the
 * instruction's encoded number, under which the {@link ChargeCache} is filled for {@link RealHits}.
 *
 * <p>Each method also lowers the lock's flag itself, as the call that leaves it could overflow the stack.
 */
public final class RealAccesses {
    private static final int HEADER_BYTES = 8;

    @Stable
    private final PagerLock lock;

    @Stable
    private final Mmu mmu;

    @Stable
    private final RealLayout layout;

    @Stable
    private final HeapOrigins origins;

    @Stable
    private final ChargeCache charges;

    private RealAccesses(LiveRun run, RealLayout layout) {
        this.layout = layout;
        lock = run.lock;
        mmu = run.mmu;
        origins = layout.origins;
        charges = requireNonNull(run.charges);
    }

    /** Null unless the run has the real layout. */
    public static @Nullable RealAccesses of(LiveRun run) {
        return run.layout instanceof RealLayout real ? new RealAccesses(run, real) : null;
    }

    /** Refers to a field, which lies in one page. */
    public void field(Object object, long offset, int width, int access, int key, Site charged, Actor actor) {
        try {
            lock.enter(actor);
            Origin origin = origins.of(object);
            mmu.locateHeapData(layout.addressOf(object) + offset, width, access, charged, origin);
            if (ElementType.primitiveLength(object) < 0) { // the next of its class might be a stand-in
                charges.put(key, actor.call, ObjectHeaders.classOf(object), offset, width, charged, origin);
            }
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    /** Reads an object's header, as finding its class does. */
    public void header(Object object, int key, Site charged, Actor actor) {
        field(object, 0, HEADER_BYTES, Access.READ, key, charged, actor);
    }

    /** A static field is in its class's {@code Class} object. */
    public void staticField(Class<?> holder, RealField field, int access, int key, Site charged, Actor actor) {
        try {
            lock.enter(actor);
            Origin origin = origins.ofStatics(holder);
            mmu.locateHeapData(layout.addressOf(holder) + field.offset(), field.width(), access, charged, origin);
            charges.put(key, actor.call, 0, field.offset(), field.width(), charged, origin);
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    /**
     * Refers to an element of a real array. Checking the index reads the length too, but compiled code does that once for a
     * loop. So the header is read only when the instruction comes to another array, and finds it on another page.
     */
    public void element(Object array, int index, int access, int key, Site charged, Actor actor) {
        try {
            lock.enter(actor);
            ElementType type = ElementType.of(array);
            long start = layout.addressOf(array);
            int shift = RealLayout.shiftOf(type);
            long address = start + type.base + ((long) index << shift);
            Origin origin = origins.ofArray(array, ObjectHeaders.lengthOf(array));
            if (!layout.isLastArray(key, start) && (start ^ address) >= mmu.pageSize) {
                mmu.locateHeapData(start, Layout.ARRAY_HEADER_BYTES, Access.READ, charged, origin);
            }
            layout.setLastArray(key, start);
            mmu.locateHeapData(address, 1 << shift, access, charged, origin);
            rememberArray(array, start, key, charged, origin, actor);
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    /** Reads a real array's length, unless the instruction has just read it. */
    public void length(Object array, int key, Site charged, Actor actor) {
        try {
            lock.enter(actor);
            long start = layout.addressOf(array);
            if (!layout.isLastArray(key, start)) {
                Origin origin = origins.ofArray(array, ObjectHeaders.lengthOf(array));
                mmu.locateHeapData(start, Layout.ARRAY_HEADER_BYTES, Access.READ, charged, origin);
                layout.setLastArray(key, start);
                rememberArray(array, start, key, charged, origin, actor);
            }
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    /**
     * Comes before an access to an off-heap array, and reads its length by the rule of {@link #element}. The length counts
     * as lying in the first page. With an index of -1, the instruction wants only that.
     */
    public void standIn(Region region, int index, int key, Site charged, Actor actor) {
        try {
            lock.enter(actor);
            long start = region.address;
            boolean hasHeader = start < FileSpace.CODE; // a mapped file has none
            if (hasHeader
                    && !layout.isLastArray(key, start)
                    && (index < 0 || (start ^ (start + ((long) index << region.shift))) >= mmu.pageSize)) {
                mmu.locateHeapData(start, Layout.ARRAY_HEADER_BYTES, Access.READ, charged, region.origin);
            }
            layout.setLastArray(key, start);
            if (hasHeader || index >= 0) {
                charges.put(key, actor.call, RealHits.subjectOf(region), 0, 0, charged, region.origin);
            }
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    private void rememberArray(Object array, long start, int key, Site charged, Origin origin, Actor actor) {
        int subject = RealLayout.subjectOf(array, ObjectHeaders.lengthOf(array), start);
        charges.put(key, actor.call, subject, 0, 0, charged, origin);
    }

    /** Refers to each page of some bytes in an object or, with none, in native memory. */
    @DontInline
    public void range(@Nullable Object base, long offset, long bytes, int access, Site charged, Actor actor) {
        try {
            lock.enter(actor);
            long address = addressOf(base, offset);
            Origin origin = originOf(base);
            for (long end = address + bytes; address < end; ) {
                address += refer(address, end - address, access, charged, origin);
            }
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    /** Lets this instruction's next raw access to such an object be a quick hit. */
    public void remember(@Nullable Object base, int key, Site charged, Actor actor) {
        try {
            lock.enter(actor);
            if (!(base instanceof Class<?>)) {
                int subject = RealHits.subjectOf(base, ElementType.lengthOf(base), addressOf(base, 0));
                charges.put(key, actor.call, subject, 0, HEADER_BYTES, charged, originOf(base));
            }
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    /** Refers to the pages of a copy, which goes back and forth between its two sides. */
    @DontInline
    public void copy(
            @Nullable Object from,
            long fromOffset,
            @Nullable Object to,
            long toOffset,
            long bytes,
            Site charged,
            Actor actor) {
        try {
            lock.enter(actor);
            long source = addressOf(from, fromOffset);
            long target = addressOf(to, toOffset);
            Origin sourceOrigin = originOf(from);
            Origin targetOrigin = originOf(to);
            for (long read = 0, written = 0; read < bytes || written < bytes; ) {
                if (read < bytes && (read <= written || written == bytes)) {
                    read += refer(source + read, bytes - read, Access.READ, charged, sourceOrigin);
                } else {
                    written += refer(target + written, bytes - written, Access.WRITE, charged, targetOrigin);
                }
            }
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    /** Refers to the page at an address, and returns how many of the bytes are in it. */
    private int refer(long address, long bytes, int access, Site charged, Origin origin) {
        int piece = pieceAt(address, bytes);
        mmu.locateHeapData(address, piece, access, charged, origin);
        return piece;
    }

    /** Writes each page of an object or a real array that {@code site} has just allocated. */
    @DontInline
    public void allocated(Object object, Site site, Actor actor) {
        try {
            lock.enter(actor);
            long bytes = origins.sizeOf(object);
            Origin origin = origins.allocated(object, bytes, site);
            zero(layout.addressOf(object), bytes, site, origin);
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    /** The same for native memory. */
    @DontInline
    public void allocatedNative(long address, long bytes, Site site, Actor actor) {
        try {
            lock.enter(actor);
            zero(RealLayout.nativeAddress(address), bytes, site, origins.ofNativeMemory());
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
    }

    /** The same for an object or a real array that {@code clone} has made, which also reads the original. */
    @DontInline
    public void cloned(Object original, Object copy, Site site, Actor actor) {
        long bytes;
        try {
            lock.enter(actor);
            bytes = origins.sizeOf(original);
            lock.exit(actor);
        } finally {
            actor.inside = false;
        }
        range(original, 0, bytes, Access.READ, site, actor);
        allocated(copy, site, actor);
    }

    /** Makes an allocation's writes. The caller holds the lock. */
    void zero(long start, long bytes, Site site, Origin origin) {
        for (long done = 0; done < bytes; ) {
            int piece = pieceAt(start + done, bytes - done);
            mmu.allocate(start + done, piece, site, origin);
            done += piece;
        }
    }

    private int pieceAt(long address, long bytes) {
        return (int) Math.min(bytes, mmu.pageSize - (address & (mmu.pageSize - 1)));
    }

    private long addressOf(@Nullable Object base, long offset) {
        return base == null ? RealLayout.nativeAddress(offset) : layout.addressOf(base) + offset;
    }

    private Origin originOf(@Nullable Object base) {
        if (base == null) {
            return origins.ofNativeMemory();
        }
        return base instanceof Class<?> type
                ? origins.ofStatics(type)
                : origins.ofArray(base, ElementType.lengthOf(base));
    }
}
