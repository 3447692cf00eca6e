package dev.vmpager.internal.live.access;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.jvm.ObjectHeaders;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.Mmu;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.model.Carrier;
import dev.vmpager.internal.objects.model.ClassLayout;
import dev.vmpager.internal.objects.model.ClassLayouts;
import dev.vmpager.internal.objects.model.FieldLink;
import dev.vmpager.internal.objects.model.ModelLayout;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.PagerLock;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Pages the fields of objects and classes, which the caller is about to read or has just written. {@code charged} is
 * the line to blame.
 */
public final class Fields {
    @Stable
    private final LiveRun run;

    @Stable
    private final PagerLock lock;

    @Stable
    private final Mmu mmu;

    @Stable
    private final ClassLayouts layouts;

    private final ModelLayout model;

    public Fields(LiveRun run, ClassLayouts layouts) {
        this.run = run;
        model = new ModelLayout(run.regions, run.mirrors);
        this.layouts = layouts;
        lock = run.lock;
        mmu = run.mmu;
    }

    public void access(Object object, int access, Site instruction, Site charged, Actor actor) {
        if (!lock.admits(actor)) {
            return;
        }
        FieldLink link = instruction.link instanceof FieldLink known ? known : layouts.link(instruction, object);
        // A search would give a new object its hash, and then placing it would have to search the whole table.
        boolean isNew = link.carrier() == null && !link.isMissing() && ObjectHeaders.hasNoHash(object);
        if (isNew || !accessIfPlaced(object, link, access, instruction, charged, actor)) {
            place(object, charged, DataKind.FIRST_TOUCHED, actor);
            accessIfPlaced(object, link, access, instruction, charged, actor);
        }
    }

    public void accessStatic(int access, Site site, Actor actor) {
        if (!lock.admits(actor)) {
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
                origin = (Origin) RawMemory.getPointer(object, carrier.origin());
            } else {
                Region region = run.mirrors.find(object);
                address = region == null ? 0 : region.address;
                origin = region == null ? null : region.origin;
            }
            if (address == 0 || origin == null) {
                return false;
            }
            if (instruction.rawOffset == 0) {
                link.copyTo(instruction, address, origin);
            }
            mmu.mirror(object, link.rawOffset(), link.width(), address + link.offset(), access, charged, origin);
            return true;
        } finally {
            try {
                lock.exit(actor);
            } catch (StackOverflowError e) {
                actor.inside = false;
            }
        }
    }

    /** The class that has the added fields, if these bytes of the object take in any of them. */
    public @Nullable Class<?> carrierAt(Object object, long rawOffset, long bytes) {
        Carrier carrier = object.getClass().getClassLoader() == null ? null : layouts.of(object.getClass()).carrier;
        if (carrier == null || !carrier.overlaps(rawOffset, bytes)) {
            return null;
        }
        Class<?> top = object.getClass();
        while (top.getSuperclass() != null && layouts.of(top.getSuperclass()).carrier != null) {
            top = top.getSuperclass();
        }
        return top;
    }

    /** Sets a mark on a JDK object, and returns whether it was set before. It is no reference. */
    @DontInline
    public boolean mark(Object object, Site charged, Actor actor) {
        if (ObjectHeaders.hasNoHash(object)) {
            place(object, charged, DataKind.FIRST_TOUCHED, actor);
        }
        try {
            lock.enter(actor);
            Region region = run.mirrors.find(object);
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
        if (lock.admits(actor)) {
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
            if (!lock.admits(actor)) {
                return false;
            }
            lock.enterGuarded(actor);
            try {
                return run.mirrors.find(copy) == null;
            } finally {
                lock.exit(actor);
            }
        }
        if (RawMemory.get(copy, carrier.address(), Long.BYTES)
                != RawMemory.get(original, carrier.address(), Long.BYTES)) {
            return false;
        }
        RawMemory.put(copy, carrier.address(), Long.BYTES, 0);
        RawMemory.putPointer(copy, carrier.anchor(), null);
        return true;
    }

    /** Places a detached clone, and makes the references of copying it: one to each page of either object. */
    @DontInline
    public void cloned(Object original, Object copy, Site site, Actor actor) {
        ClassLayout layout = layouts.of(copy.getClass());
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

    private void touchWhole(Object object, ClassLayout layout, int access, Site site) {
        Carrier carrier = layout.carrier;
        Region region = carrier == null ? run.mirrors.find(object) : null;
        long address =
                carrier == null ? requireNonNull(region).address : RawMemory.get(object, carrier.address(), Long.BYTES);
        Origin origin = carrier == null
                ? requireNonNull(region).origin
                : (Origin) requireNonNull(RawMemory.getPointer(object, carrier.origin()));
        for (long at = address; at < address + layout.size; at = (at | (mmu.pageSize - 1)) + 1) {
            mmu.locateHeapData(at, (int) (address + layout.size - at), access, site, origin);
        }
    }

    @DontInline
    private void place(Object object, Site site, DataKind kind, Actor actor) {
        ClassLayout layout = layouts.of(object.getClass());
        if (layout.size == 0) {
            return;
        }
        try {
            lock.enter(actor);
            Carrier carrier = layout.carrier;
            if (carrier == null) {
                if (run.mirrors.find(object) == null) {
                    model.placeObject(object, layout.size, layout.alignment, site, object.getClass(), kind);
                }
            } else if (RawMemory.get(object, carrier.address(), Long.BYTES) == 0) {
                run.reclaimer.beforeAllocation();
                RawMemory.putPointer(
                        object, carrier.origin(), run.origins.allocate(site, object.getClass(), kind, layout.size));
                long address = run.space.allocate(object, layout.size, layout.alignment);
                RawMemory.putPointer(object, carrier.anchor(), run.space.lastAnchor());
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
            if (run.mirrors.find(type) == null) {
                Site site = run.sites.forStaticsOf(type);
                model.placeObject(type, size, Long.BYTES, site, type, DataKind.STATICS);
            }
        } finally {
            lock.exit(actor);
        }
    }
}
