package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.live.loops.Lane;
import dev.vmpager.internal.live.loops.Windows;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.paging.tables.Access;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/**
 * The accesses of a loop that may have a lease. Each tries its window, which is all that is inlined. Failing that, a call
 * tries to make the reference on the lease, and last ends the lease and makes it as {@link CountedHooks} would anywhere.
 * An element's {@code window} may have {@link Lane#AMONG_ROWS} added.
 */
public final class WindowHooks {
    private WindowHooks() {}

    /** Performs a load or store of a primitive element, and returns the bits of a load sign-extended. */
    @Hidden
    @ForceInline
    public static long element(
            @Nullable Object array,
            int index,
            int width,
            int access,
            long bits,
            long[] state,
            Object[] subjects,
            int window,
            int site) {
        int realLength = ElementType.primitiveLength(array);
        long result =
                RunConstants.WINDOWS.element(state, subjects, window, array, realLength, index, width, access, bits);
        if (result != Windows.MISS) {
            return result;
        }
        if (access == Access.WRITE) {
            return store(array, realLength, index, width, bits, subjects, window, site);
        }
        return width == Long.BYTES
                ? loadLong(array, realLength, index, subjects, window, site)
                : width == Integer.BYTES
                        ? loadInt(array, realLength, index, subjects, window, site)
                        : load(array, realLength, index, width, subjects, window, site);
    }

    // A loop that is too short for a lease makes all its references here, so the commonest widths have copies of their
    // own.

    @Hidden
    @DontInline
    private static long loadLong(
            @Nullable Object array, int realLength, int index, Object[] subjects, int window, int site) {
        return other(array, realLength, index, Long.BYTES, Access.READ, 0, subjects, window, site);
    }

    @Hidden
    @DontInline
    private static long loadInt(
            @Nullable Object array, int realLength, int index, Object[] subjects, int window, int site) {
        return other(array, realLength, index, Integer.BYTES, Access.READ, 0, subjects, window, site);
    }

    @Hidden
    @DontInline
    private static long load(
            @Nullable Object array, int realLength, int index, int width, Object[] subjects, int window, int site) {
        return other(array, realLength, index, width, Access.READ, 0, subjects, window, site);
    }

    @Hidden
    @DontInline
    private static long store(
            @Nullable Object array,
            int realLength,
            int index,
            int width,
            long bits,
            Object[] subjects,
            int window,
            int site) {
        return other(array, realLength, index, width, Access.WRITE, bits, subjects, window, site);
    }

    @Hidden
    @ForceInline
    private static long other(
            @Nullable Object array,
            int realLength,
            int index,
            int width,
            int access,
            long bits,
            Object[] subjects,
            int window,
            int site) {
        Lane lane = Lane.of(subjects);
        long result = lane.hasLease()
                ? RunConstants.OPENINGS.element(lane, window, array, realLength, index, width, access, bits, site)
                : Windows.MISS;
        return result != Windows.MISS
                ? result
                : CountedHooks.element(array, realLength, index, width, access, bits, site);
    }

    /** Pages an element of an array of pointers, if there is such an element. */
    @ForceInline
    public static void pointer(
            Object @Nullable [] array, int index, int access, long[] state, Object[] subjects, int window, int site) {
        if (RunConstants.WINDOWS.element(state, subjects, window, array, 1, index, 0, access, 0) == Windows.MISS) {
            otherPointer(array, index, access, subjects, window, site);
        }
    }

    @DontInline
    private static void otherPointer(
            Object @Nullable [] array, int index, int access, Object[] subjects, int window, int site) {
        Lane lane = Lane.of(subjects);
        if (!lane.hasLease()
                || RunConstants.OPENINGS.element(lane, window, array, 1, index, 0, access, 0, site) == Windows.MISS) {
            CountedHooks.pointer(array, index, access, site);
        }
    }

    @ForceInline
    public static int lengthOfEmpty(Object array, long[] state, Object[] subjects, int window) {
        return Lane.subject(subjects, window) == array
                ? Windows.length(state, window)
                : RunConstants.OPENINGS.lengthOfEmpty(subjects, window, array);
    }

    /** Pages a field, whose value has {@code width} bytes in the store. */
    @ForceInline
    public static void field(
            @Nullable Object object, int width, int access, long[] state, Object[] subjects, int window, int site) {
        if (object == null
                || Lane.subject(subjects, window) != object
                || !RunConstants.WINDOWS.field(state, window, object, width, access)) {
            otherField(object, access, subjects, window, site);
        }
    }

    @DontInline
    private static void otherField(@Nullable Object object, int access, Object[] subjects, int window, int site) {
        Lane lane = Lane.of(subjects);
        if (!lane.hasLease() || !RunConstants.OPENINGS.field(lane, window, object, access, site)) {
            CountedHooks.field(object, access, site);
        }
    }

    @ForceInline
    public static void staticField(int width, int access, long[] state, Object[] subjects, int window, int site) {
        Object holder = Lane.subject(subjects, window);
        if (holder == null || !RunConstants.WINDOWS.field(state, window, holder, width, access)) {
            otherStatic(access, subjects, window, site);
        }
    }

    @DontInline
    private static void otherStatic(int access, Object[] subjects, int window, int site) {
        Lane lane = Lane.of(subjects);
        if (!lane.hasLease() || !RunConstants.OPENINGS.field(lane, window, null, access, site)) {
            CountedHooks.staticField(access, site);
        }
    }
}
