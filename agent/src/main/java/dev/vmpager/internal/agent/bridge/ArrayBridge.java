package dev.vmpager.internal.agent.bridge;

import static dev.vmpager.internal.agent.hooks.ElementHooks.loadOutside;
import static dev.vmpager.internal.agent.hooks.ElementHooks.reading;
import static dev.vmpager.internal.agent.hooks.ElementHooks.storeOutside;
import static dev.vmpager.internal.agent.hooks.ElementHooks.wrote;

import dev.vmpager.internal.agent.hooks.AllocationHooks;
import dev.vmpager.internal.agent.hooks.ArrayCopyHook;
import dev.vmpager.internal.agent.hooks.ElementHooks;
import dev.vmpager.internal.agent.hooks.RunConstants;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.objects.ElementType;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/**
 * Array allocations, and the array accesses of all code but what {@link CountedBridge} serves. A real array's bounds
 * check is the only test for a stand-in: every index is outside one. Each {@code site} is encoded as {@link Mode}
 * describes.
 */
public final class ArrayBridge {
    private ArrayBridge() {}

    @Hidden
    public static int load(int @Nullable [] array, int index, int site) {
        if (array == null || index < 0 || index >= array.length) {
            return (int) loadOutside(array, index, site);
        }
        reading(array, index, site);
        return array[index];
    }

    @Hidden
    public static long load(long @Nullable [] array, int index, int site) {
        if (array == null || index < 0 || index >= array.length) {
            return loadOutside(array, index, site);
        }
        reading(array, index, site);
        return array[index];
    }

    @Hidden
    public static float load(float @Nullable [] array, int index, int site) {
        if (array == null || index < 0 || index >= array.length) {
            return Float.intBitsToFloat((int) loadOutside(array, index, site));
        }
        reading(array, index, site);
        return array[index];
    }

    @Hidden
    public static double load(double @Nullable [] array, int index, int site) {
        if (array == null || index < 0 || index >= array.length) {
            return Double.longBitsToDouble(loadOutside(array, index, site));
        }
        reading(array, index, site);
        return array[index];
    }

    @Hidden
    public static int load(char @Nullable [] array, int index, int site) {
        if (array == null || index < 0 || index >= array.length) {
            return (char) loadOutside(array, index, site);
        }
        reading(array, index, site);
        return array[index];
    }

    @Hidden
    public static int load(short @Nullable [] array, int index, int site) {
        if (array == null || index < 0 || index >= array.length) {
            return (int) loadOutside(array, index, site);
        }
        reading(array, index, site);
        return array[index];
    }

    /** Byte and boolean arrays share their instructions. */
    @Hidden
    public static int load(@Nullable Object array, int index, int site) {
        if (array instanceof byte[] bytes && index >= 0 && index < bytes.length) {
            reading(array, index, site);
            return bytes[index];
        }
        if (array instanceof boolean[] flags && index >= 0 && index < flags.length) {
            reading(array, index, site);
            return flags[index] ? 1 : 0;
        }
        return (int) loadOutside(array, index, site);
    }

    @Hidden
    public static void store(int @Nullable [] array, int index, int value, int site) {
        if (array == null || index < 0 || index >= array.length) {
            storeOutside(array, index, value, site);
        } else {
            array[index] = value;
            wrote(array, index, site);
        }
    }

    @Hidden
    public static void store(long @Nullable [] array, int index, long value, int site) {
        if (array == null || index < 0 || index >= array.length) {
            storeOutside(array, index, value, site);
        } else {
            array[index] = value;
            wrote(array, index, site);
        }
    }

    @Hidden
    public static void store(float @Nullable [] array, int index, float value, int site) {
        if (array == null || index < 0 || index >= array.length) {
            storeOutside(array, index, Float.floatToRawIntBits(value), site);
        } else {
            array[index] = value;
            wrote(array, index, site);
        }
    }

    @Hidden
    public static void store(double @Nullable [] array, int index, double value, int site) {
        if (array == null || index < 0 || index >= array.length) {
            storeOutside(array, index, Double.doubleToRawLongBits(value), site);
        } else {
            array[index] = value;
            wrote(array, index, site);
        }
    }

    @Hidden
    public static void store(char @Nullable [] array, int index, int value, int site) {
        if (array == null || index < 0 || index >= array.length) {
            storeOutside(array, index, value, site);
        } else {
            array[index] = (char) value;
            wrote(array, index, site);
        }
    }

    @Hidden
    public static void store(short @Nullable [] array, int index, int value, int site) {
        if (array == null || index < 0 || index >= array.length) {
            storeOutside(array, index, value, site);
        } else {
            array[index] = (short) value;
            wrote(array, index, site);
        }
    }

    @Hidden
    public static void store(@Nullable Object array, int index, int value, int site) {
        if (array instanceof byte[] bytes && index >= 0 && index < bytes.length) {
            bytes[index] = (byte) value;
            wrote(array, index, site);
        } else if (array instanceof boolean[] flags && index >= 0 && index < flags.length) {
            flags[index] = (value & 1) != 0;
            wrote(array, index, site);
        } else {
            storeOutside(array, index, array instanceof boolean[] ? value & 1 : value, site);
        }
    }

    /** Comes before {@code aaload}, which will throw if it must. */
    public static void loading(Object @Nullable [] array, int index, int site) {
        if (array != null && index >= 0 && index < array.length) {
            reading(array, index, site);
        }
    }

    /** Comes after {@code aastore}. */
    public static void stored(Object[] array, int index, int site) {
        wrote(array, index, site);
    }

    /** Comes before a collection reaches an element of a real array, or something else, through {@code Unsafe}. */
    public static void accessingRaw(@Nullable Object base, long offset, int access, int site) {
        if (base != null && ElementType.lengthOf(base) > 0) {
            ElementHooks.accessingRaw(base, offset, access, site);
        }
    }

    /** Comes after {@code arraylength}, with its result. */
    public static int length(Object array, int realLength) {
        return realLength != 0 || array instanceof Object[] ? realLength : ElementHooks.lengthOfEmpty(array);
    }

    /** Replaces {@code newarray}; {@code type} is its operand less {@code T_BOOLEAN}. */
    @Hidden
    public static Object newArray(int length, int type, int site) {
        return AllocationHooks.newArray(length, type, site);
    }

    /** Replaces {@code multianewarray}; {@code prototype} is an empty array of the result's class. */
    @Hidden
    public static Object newNested(int[] lengths, Object prototype, int site) {
        return AllocationHooks.newNested(prototype.getClass(), lengths, site);
    }

    /** Comes after {@code anewarray}. */
    @DontInline
    public static void allocated(Object array, int site) {
        RunConstants.ALLOCATIONS.adopt(array, RunConstants.allocating(site));
    }

    /** Comes after a call of {@code clone}, and returns what that should have. */
    @DontInline
    public static @Nullable Object cloned(Object original, @Nullable Object copy, int site) {
        boolean plain =
                (site & Mode.OWN) == 0 && !RunConstants.mirrors(site) && RunConstants.STAND_INS.find(original) == null;
        return plain || copy == null ? copy : AllocationHooks.cloned(original, copy, site);
    }

    @Hidden
    @DontInline
    public static void arraycopy(
            @Nullable Object from, int fromIndex, @Nullable Object to, int toIndex, int length, int site) {
        if (RunConstants.mirrors(site)
                || ElementType.primitiveLength(from) == 0
                || ElementType.primitiveLength(to) == 0) {
            ArrayCopyHook.copy(from, fromIndex, to, toIndex, length, site);
        } else {
            System.arraycopy(from, fromIndex, to, toIndex, length);
        }
    }
}
