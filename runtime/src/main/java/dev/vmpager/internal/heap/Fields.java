package dev.vmpager.internal.heap;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.Access;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;

/**
 * Pages the fields of objects and classes, which the caller is about to read or has just written. {@code charged} is
 * the line to blame.
 */
public final class Fields {
    @Stable
    private final Heap heap;

    @Stable
    private final PagerLock lock;

    @Stable
    private final Memory memory;

    @Stable
    private final Layouts layouts;

    public Fields(Heap heap, Layouts layouts) {
        this.heap = heap;
        this.layouts = layouts;
        lock = heap.lock;
        memory = heap.memory;
    }

    public void access(Object object, int access, Site instruction, Site charged, Actor actor) {
        if (actor.inside) {
            return;
        }
        FieldLink link = instruction.link instanceof FieldLink known ? known : layouts.link(instruction, object);
        if (!accessIfPlaced(object, link, access, instruction, charged, actor)) {
            place(object, charged, DataKind.FIRST_TOUCHED, actor);
            accessIfPlaced(object, link, access, instruction, charged, actor);
        }
    }

    public void accessStatic(int access, Site site, Actor actor) {
        if (actor.inside) {
            return;
        }
        FieldLink link = site.link instanceof FieldLink known ? known : layouts.link(site, null);
        Class<?> holder = link.staticHolder();
        if (holder != null && !accessIfPlaced(holder, link, access, site, site, actor)) {
            placeStatics(holder, actor);
            accessIfPlaced(holder, link, access, site, site, actor);
        }
    }

    /** See {@link PagerLock#enter} for why it leaves the lock as it does. */
    @DontInline
    private boolean accessIfPlaced(
            Object object, FieldLink link, int access, Site instruction, Site charged, Actor actor) {
        if (link.isMissing()) {
            return true;
        }
        try {
            lock.enter(actor);
            long address;
            Origin origin;
            Carrier carrier = link.carrier();
            if (carrier != null) {
                address = RawMemory.get(object, carrier.address(), Long.BYTES);
                origin = (Origin) RawMemory.getReference(object, carrier.origin());
            } else {
                Region region = heap.mirrors.find(object);
                address = region == null ? 0 : region.address;
                origin = region == null ? null : region.origin;
            }
            if (address == 0 || origin == null) {
                return false;
            }
            if (instruction.slot == 0) {
                link.copyTo(instruction, address, origin);
            }
            memory.mirror(object, link.slot(), link.width(), address + link.offset(), access, charged, origin);
            return true;
        } finally {
            try {
                lock.exit(actor);
            } catch (StackOverflowError e) {
                actor.inside = false;
            }
        }
    }

    /** Sets a mark on a JDK object, and returns whether it was set before. It is no reference. */
    @DontInline
    public boolean mark(Object object, Site charged, Actor actor) {
        try {
            lock.enter(actor);
            Region region = heap.mirrors.find(object);
            if (region != null) {
                boolean before = region.marked;
                region.marked = true;
                return before;
            }
        } finally {
            try {
                lock.exit(actor);
            } catch (StackOverflowError e) {
                actor.inside = false;
            }
        }
        place(object, charged, DataKind.FIRST_TOUCHED, actor);
        return mark(object, charged, actor);
    }

    /** Gives addresses to an object that {@code site} is constructing. */
    public void allocated(Object object, Site site, Actor actor) {
        if (!actor.inside) {
            place(object, site, DataKind.MIRRORED, actor);
        }
    }

    /**
     * Whether {@code copy} has come straight from {@code Object.clone}. If it took its original's address along, it
     * loses that here.
     */
    @DontInline
    public boolean detachClone(Object original, Object copy, Actor actor) {
        if (copy == original || copy.getClass() != original.getClass() || actor.inside) {
            return false;
        }
        Carrier carrier = layouts.of(copy.getClass()).carrier;
        if (carrier == null) {
            lock.enterGuarded(actor);
            try {
                return heap.mirrors.find(copy) == null;
            } finally {
                lock.exit(actor);
            }
        }
        if (RawMemory.get(copy, carrier.address(), Long.BYTES)
                != RawMemory.get(original, carrier.address(), Long.BYTES)) {
            return false;
        }
        RawMemory.put(copy, carrier.address(), Long.BYTES, 0);
        RawMemory.putReference(copy, carrier.anchor(), null);
        return true;
    }

    /** Places a detached clone, and makes the references of copying it: one to each page of either object. */
    @DontInline
    public void cloned(Object original, Object copy, Site site, Actor actor) {
        Layout layout = layouts.of(copy.getClass());
        if (layout.size == 0) {
            return;
        }
        place(original, site, DataKind.FIRST_TOUCHED, actor);
        place(copy, site, DataKind.MIRRORED, actor);
        lock.enterGuarded(actor);
        try {
            touchWhole(original, layout, Access.READ, site);
            touchWhole(copy, layout, Access.WRITE, site);
        } finally {
            lock.exit(actor);
        }
    }

    private void touchWhole(Object object, Layout layout, int access, Site site) {
        Carrier carrier = layout.carrier;
        Region region = carrier == null ? heap.mirrors.find(object) : null;
        long address =
                carrier == null ? requireNonNull(region).address : RawMemory.get(object, carrier.address(), Long.BYTES);
        Origin origin = carrier == null
                ? requireNonNull(region).origin
                : (Origin) requireNonNull(RawMemory.getReference(object, carrier.origin()));
        for (long at = address; at < address + layout.size; at = (at | (memory.pageSize - 1)) + 1) {
            memory.locateMirrored(at, (int) (address + layout.size - at), access, site, origin);
        }
    }

    @DontInline
    private void place(Object object, Site site, DataKind kind, Actor actor) {
        Layout layout = layouts.of(object.getClass());
        if (layout.size == 0) {
            return;
        }
        try {
            lock.enter(actor);
            Carrier carrier = layout.carrier;
            if (carrier == null) {
                if (heap.mirrors.find(object) == null) {
                    heap.place(object, layout.size, ElementType.BYTE, layout.alignment, site, object.getClass(), kind);
                }
            } else if (RawMemory.get(object, carrier.address(), Long.BYTES) == 0) {
                heap.reclaimer.beforeAllocation();
                RawMemory.putReference(
                        object, carrier.origin(), heap.origins.allocate(site, object.getClass(), kind, layout.size));
                long address = heap.space.allocate(object, layout.size, layout.alignment);
                RawMemory.putReference(object, carrier.anchor(), heap.space.lastAnchor());
                RawMemory.put(object, carrier.address(), Long.BYTES, address);
            }
        } finally {
            try {
                lock.exit(actor);
            } catch (StackOverflowError e) {
                actor.inside = false;
            }
        }
    }

    @DontInline
    private void placeStatics(Class<?> type, Actor actor) {
        int size = layouts.of(type).staticSize;
        lock.enterGuarded(actor);
        try {
            if (heap.mirrors.find(type) == null) {
                Site site = heap.sites.standingFor(type.getName(), "<clinit>");
                heap.place(type, size, ElementType.BYTE, Long.BYTES, site, type, DataKind.STATICS);
            }
        } finally {
            lock.exit(actor);
        }
    }
}
