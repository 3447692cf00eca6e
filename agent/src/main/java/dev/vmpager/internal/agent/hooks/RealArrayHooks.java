package dev.vmpager.internal.agent.hooks;

import static dev.vmpager.internal.agent.hooks.RealHooks.actorFor;
import static dev.vmpager.internal.agent.hooks.RealHooks.hits;
import static dev.vmpager.internal.agent.hooks.RealHooks.isSkipped;
import static dev.vmpager.internal.agent.hooks.RealHooks.real;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.jvm.ObjectHeaders;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.live.access.RealHits;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.threads.Actor;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/** The array instructions of counted code under the real layout. Each {@code site} is encoded as {@link Mode} describes. */
public final class RealArrayHooks {
    private static final long POINTER_BASE = ElementType.POINTER.base;
    private static final int POINTER_BYTES = RawMemory.pointerSize();

    private RealArrayHooks() {}

    /** Performs a load or store of a primitive element, whatever the array, and returns the bits of a load. */
    @Hidden
    @ForceInline
    static long primitive(
            @Nullable Object array, int realLength, int index, int width, int access, long bits, int site) {
        if (array == null || index < 0 || index >= realLength) {
            return outside(array, realLength, index, width, access, bits, site);
        }
        long offset = ElementType.baseOf(width) + (long) index * width;
        if (access == Access.WRITE) {
            RawMemory.put(array, offset, width, bits);
        }
        element(array, realLength, index, offset, width, access, site);
        return access == Access.WRITE ? 0 : RawMemory.get(array, offset, width);
    }

    /**
     * Refers to an element of an array of pointers, if there is such an element. If the compiler knew the array's type, it would
     * read its header through a native call.
     */
    @ForceInline
    public static void pointer(@Nullable Object array, int index, int access, int site) {
        int length = array == null ? 0 : ObjectHeaders.lengthOf(array);
        if (array != null && index >= 0 && index < length) {
            element(array, length, index, POINTER_BASE + (long) index * POINTER_BYTES, POINTER_BYTES, access, site);
        }
    }

    @ForceInline
    private static void element(Object array, int length, int index, long offset, int width, int access, int site) {
        Actor actor = Actor.favoured();
        if (!(actor.mayEnter()
                && (isSkipped(site, actor)
                        || hits().element(array, length, offset, width, access, site, actor, false)))) {
            elementSlowly(array, index, offset, width, access, site);
        }
    }

    @DontInline
    private static void elementSlowly(Object array, int index, long offset, int width, int access, int site) {
        Actor actor = actorFor(site);
        if (actor != null
                && !hits().element(array, ObjectHeaders.lengthOf(array), offset, width, access, site, actor, true)) {

            real().element(array, index, access, site, Blame.forAccess(site, actor), actor);
        }
    }

    /** The element is a stand-in's, or there is none. */
    @Hidden
    @ForceInline
    private static long outside(
            @Nullable Object array, int realLength, int index, int width, int access, long bits, int site) {
        Actor actor = Actor.favoured();
        Region region = array != null && realLength == 0 ? RunConstants.STAND_INS.guess(array) : null;
        if (region != null && actor.mayEnter() && !isSkipped(site, actor)) {
            try {
                long at = hits().standIn(region, index, width, access, site, actor, false);
                if (at != RealHits.MISS) {
                    return move(at, width, access, bits);
                }
            } finally {
                actor.inside = false;
                Reference.reachabilityFence(array); // a fault may run the collector
            }
        }
        return outsideSlowly(array, index, access, bits, site);
    }

    @ForceInline
    private static long move(long at, int width, int access, long bits) {
        if (access == Access.WRITE) {
            RawMemory.put(null, at, width, bits);
        }
        long loaded = access == Access.WRITE ? 0 : RawMemory.get(null, at, width);
        VarHandle.releaseFence();
        return loaded;
    }

    @Hidden
    @DontInline
    private static long outsideSlowly(@Nullable Object array, int index, int access, long bits, int site) {
        Region region = array != null && ObjectHeaders.lengthOf(array) == 0
                ? RunConstants.STAND_INS.findEmptyInline(array)
                : null;
        Actor actor = region != null && index >= 0 && index < region.length ? actorFor(site) : null;
        if (region != null && actor != null) {
            try {
                long at = hits().standIn(region, index, region.width, access, site, actor, true);
                if (at != RealHits.MISS) {
                    return move(at, region.width, access, bits);
                }
            } finally {
                actor.inside = false;
                Reference.reachabilityFence(array); // a fault may run the collector
            }
            real().standIn(region, index, site, Blame.forAccess(site, actor), actor);
        }
        if (access == Access.READ) {
            return ElementHooks.loadOutside(array, index, site);
        }
        ElementHooks.storeOutside(array, index, bits, site);
        return 0;
    }

    @ForceInline
    public static void length(@Nullable Object array, int site) {
        Actor actor = Actor.favoured();
        if (array == null || (actor.mayEnter() && isSkipped(site, actor))) {
            return;
        }
        boolean isEmpty = ObjectHeaders.lengthOf(array) == 0 && !(array instanceof Object[]);
        Region region = isEmpty ? RunConstants.STAND_INS.findEmptyInline(array) : null;
        // An empty array's header is left out, as a stand-in's own must be.
        if ((region != null || !isEmpty) && !(actor.mayEnter() && hits().length(array, region, site, actor, false))) {
            lengthSlowly(array, region, site);
        }
    }

    @DontInline
    private static void lengthSlowly(Object array, @Nullable Region region, int site) {
        Actor actor = actorFor(site);
        if (actor == null || hits().length(array, region, site, actor, true)) {
            return;
        }
        if (region != null) {
            real().standIn(region, -1, site, Blame.forAccess(site, actor), actor);
        } else {
            real().length(array, site, Blame.forAccess(site, actor), actor);
        }
    }
}
