package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.live.access.QuickHits;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import java.lang.ref.Reference;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/**
 * Loads and stores of array elements outside counted application code, which has {@link CountedHooks}. The methods that
 * are not inlined are where a hit's code lives: one copy each, compiled early, instead of one in every caller.
 */
public final class ElementHooks {
    private static final int POINTER_SIZE = RawMemory.pointerSize();

    private ElementHooks() {}

    /** An element of a real array is about to be read. */
    @ForceInline
    public static void reading(Object array, int index, int site) {
        if ((site & Mode.MIRRORS) != 0) {
            readMirrored(array, index, site);
        }
    }

    /** An element of a real array has been written. */
    @ForceInline
    public static void wrote(Object array, int index, int site) {
        if ((site & Mode.MIRRORS) != 0) {
            writeMirrored(array, index, site);
        }
    }

    @DontInline
    public static void accessingRaw(Object array, long offset, int access, int site) {
        if (RunConstants.isCounting()) {
            ElementType type = ElementType.of(array);
            long index = type == ElementType.POINTER
                    ? (offset - type.base) / POINTER_SIZE
                    : (offset - type.base) >> type.shift;
            mirror(array, (int) index, access, site);
        }
    }

    @DontInline
    private static void readMirrored(Object array, int index, int site) {
        mirror(array, index, Access.READ, site);
    }

    @DontInline
    private static void writeMirrored(Object array, int index, int site) {
        mirror(array, index, Access.WRITE, site);
    }

    @ForceInline
    private static void mirror(Object array, int index, int access, int site) {
        Actor actor = Actor.favoured();
        if (actor.mayEnter()) {
            if (!actor.isCounting()) {
                return;
            }
            Site charged = RunConstants.chargedQuickly(site, actor);
            if (charged != null && RunConstants.QUICK.mirrored(array, index, access, charged, actor)) {
                return;
            }
        }
        mirrorSlowly(array, index, access, site);
    }

    @DontInline
    private static void mirrorSlowly(Object array, int index, int access, int site) {
        Actor actor = RunConstants.countingActor();
        if (actor != null) {
            RunConstants.ELEMENTS.accessMirrored(
                    array, index, access, RunConstants.charged(site, RunConstants.siteOf(site), actor), actor);
        }
    }

    /** Loads an element that is outside the real array: a stand-in's, or none at all. Returns it sign-extended. */
    @Hidden
    @DontInline
    public static long loadOutside(@Nullable Object array, int index, int site) {
        return outside(array, index, Access.READ, 0, site);
    }

    @Hidden
    @DontInline
    public static void storeOutside(@Nullable Object array, int index, long bits, int site) {
        outside(array, index, Access.WRITE, bits, site);
    }

    @Hidden
    @ForceInline
    private static long outside(@Nullable Object array, int index, int access, long bits, int site) {
        Actor actor = Actor.favoured();
        Site charged = RunConstants.chargedQuickly(site, actor);
        if (array != null && actor.mayEnter() && charged != null) {
            long result = RunConstants.QUICK.stored(array, index, access, bits, charged, actor);
            if (result != QuickHits.MISS) {
                return result;
            }
        }
        return outsideSlowly(array, index, access, bits, site);
    }

    @Hidden
    @DontInline
    static long outsideSlowly(@Nullable Object array, int index, int access, long bits, int site) {
        Site instruction = RunConstants.siteOf(site);
        if (array == null) {
            throw new NullPointerException(NullMessages.forArrayInstruction(instruction));
        }
        Region region = RunConstants.STAND_INS.findEmpty(array);
        if (region == null || index < 0 || index >= region.length) {
            throw new ArrayIndexOutOfBoundsException(outOfBounds(array, index));
        }
        RunConstants.remember(instruction, region);
        Actor actor = Actor.current();
        try {
            return RunConstants.ELEMENTS.accessStored(
                    region, index, access, bits, RunConstants.charged(site, instruction, actor), actor);
        } finally {
            Reference.reachabilityFence(array);
        }
    }

    private static String outOfBounds(Object array, int index) {
        Actor actor = Actor.current();
        actor.housekeeping++;
        try {
            return "Index " + index + " out of bounds for length " + RunConstants.lengthOf(array);
        } finally {
            actor.housekeeping--;
        }
    }

    public static int lengthOfEmpty(Object array) {
        Region region = RunConstants.STAND_INS.findEmpty(array);
        return region == null ? 0 : region.length;
    }
}
