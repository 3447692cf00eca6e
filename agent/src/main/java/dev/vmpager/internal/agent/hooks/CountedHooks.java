package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.live.access.QuickHits;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/**
 * The accesses of counted application code. Each is charged to its own site, and the bridge passes widths as constants,
 * so the compiler makes a short hit of it. A {@code site} here is a plain site number. The real layout shares the
 * loads and stores of primitives, which it passes on to {@link RealArrayHooks} with encoded sites.
 */
public final class CountedHooks {
    private CountedHooks() {}

    /**
     * Performs a load or store of a primitive element, whatever the array, and returns the bits of a load
     * sign-extended.
     */
    @Hidden
    @ForceInline
    public static long element(@Nullable Object array, int index, int width, int access, long bits, int site) {
        int realLength = ElementType.primitiveLength(array);
        return RunConstants.REAL != null
                ? RealArrayHooks.primitive(array, realLength, index, width, access, bits, site)
                : element(array, realLength, index, width, access, bits, site);
    }

    @Hidden
    @ForceInline
    static long element(@Nullable Object array, int realLength, int index, int width, int access, long bits, int site) {
        Actor actor = Actor.favoured();
        Site instruction = RunConstants.SITES.peek(site);
        if (array != null && actor.mayEnter() && instruction != null) {
            long result = RunConstants.QUICK.element(array, realLength, index, width, access, bits, instruction, actor);
            if (result != QuickHits.MISS) {
                return result;
            }
        }
        return access == Access.READ ? loadSlowly(array, index, site) : storeSlowly(array, index, bits, site);
    }

    @Hidden
    @DontInline
    private static long loadSlowly(@Nullable Object array, int index, int site) {
        if (array == null || index < 0 || index >= ElementType.primitiveLength(array)) {
            return ElementHooks.outsideSlowly(array, index, Access.READ, 0, Mode.APPLICATION.encode(site));
        }
        mirrorSlowly(array, index, Access.READ, site);
        ElementType type = ElementType.of(array);
        return RawMemory.get(array, type.base + ((long) index << type.shift), type.width);
    }

    @Hidden
    @DontInline
    private static long storeSlowly(@Nullable Object array, int index, long bits, int site) {
        if (array == null || index < 0 || index >= ElementType.primitiveLength(array)) {
            return ElementHooks.outsideSlowly(array, index, Access.WRITE, bits, Mode.APPLICATION.encode(site));
        }
        ElementType type = ElementType.of(array);
        RawMemory.put(array, type.base + ((long) index << type.shift), type.width, bits);
        mirrorSlowly(array, index, Access.WRITE, site);
        return bits;
    }

    /** Pages an element of an array of pointers, if there is such an element. */
    @ForceInline
    public static void pointer(Object @Nullable [] array, int index, int access, int site) {
        Actor actor = Actor.favoured();
        Site instruction = RunConstants.SITES.peek(site);
        if (array == null
                || !actor.mayEnter()
                || instruction == null
                || !RunConstants.QUICK.pointer(array, index, access, instruction, actor)) {
            pointerSlowly(array, index, access, site);
        }
    }

    @DontInline
    private static void pointerSlowly(Object @Nullable [] array, int index, int access, int site) {
        if (array != null && index >= 0 && index < array.length) {
            mirrorSlowly(array, index, access, site);
        }
    }

    @DontInline
    private static void mirrorSlowly(Object array, int index, int access, int site) {
        Site instruction = RunConstants.SITES.get(site);
        RunConstants.remember(
                instruction, RunConstants.ELEMENTS.accessMirrored(array, index, access, instruction, Actor.current()));
    }

    /** The length that the program sees of a primitive array whose real length is 0. */
    @ForceInline
    public static int lengthOfEmpty(Object array, int site) {
        Site instruction = RunConstants.SITES.peek(site);
        return instruction != null && instruction.link instanceof Region memo && memo.refersTo(array)
                ? memo.length
                : lengthSlowly(array, site);
    }

    @DontInline
    private static int lengthSlowly(Object array, int site) {
        Region region = RunConstants.STAND_INS.findEmpty(array);
        RunConstants.remember(RunConstants.SITES.get(site), region);
        return region == null ? 0 : region.length;
    }

    @ForceInline
    public static void field(@Nullable Object object, int access, int site) {
        Actor actor = Actor.favoured();
        Site instruction = RunConstants.SITES.peek(site);
        if (object == null
                || !actor.mayEnter()
                || instruction == null
                || !RunConstants.QUICK.field(object, access, instruction, instruction, actor)) {
            fieldSlowly(object, access, site);
        }
    }

    @DontInline
    private static void fieldSlowly(@Nullable Object object, int access, int site) {
        if (object != null) {
            Site instruction = RunConstants.SITES.get(site);
            RunConstants.FIELDS.access(object, access, instruction, instruction, Actor.current());
        }
    }

    @ForceInline
    public static void staticField(int access, int site) {
        Actor actor = Actor.favoured();
        Site instruction = RunConstants.SITES.peek(site);
        if (!actor.mayEnter() || instruction == null || !RunConstants.QUICK.staticField(access, instruction, actor)) {
            staticFieldSlowly(access, site);
        }
    }

    @DontInline
    private static void staticFieldSlowly(int access, int site) {
        RunConstants.FIELDS.accessStatic(access, RunConstants.SITES.get(site), Actor.current());
    }
}
