package dev.vmpager.internal.agent.bridge;

import static dev.vmpager.internal.agent.hooks.CountedHooks.element;
import static dev.vmpager.internal.paging.tables.Access.READ;
import static dev.vmpager.internal.paging.tables.Access.WRITE;

import dev.vmpager.internal.agent.hooks.CountedHooks;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/**
 * The array and field instructions of counted application code. Each method is compiled once, with a whole hit inside
 * it, and the program calls that. Tight loops call a copy of this class that the optimising compiler may inline. A
 * {@code site} here is a plain site number. Under the real layout only the loads and stores of primitives are used, by all
 * counted code, and their sites are encoded as {@link Mode} describes.
 */
public final class CountedBridge {
    private CountedBridge() {}

    @Hidden
    @DontInline
    public static int load(int @Nullable [] array, int index, int site) {
        return (int) element(array, index, Integer.BYTES, READ, 0, site);
    }

    @Hidden
    @DontInline
    public static long load(long @Nullable [] array, int index, int site) {
        return element(array, index, Long.BYTES, READ, 0, site);
    }

    @Hidden
    @DontInline
    public static float load(float @Nullable [] array, int index, int site) {
        return Float.intBitsToFloat((int) element(array, index, Float.BYTES, READ, 0, site));
    }

    @Hidden
    @DontInline
    public static double load(double @Nullable [] array, int index, int site) {
        return Double.longBitsToDouble(element(array, index, Double.BYTES, READ, 0, site));
    }

    @Hidden
    @DontInline
    public static int load(char @Nullable [] array, int index, int site) {
        return (char) element(array, index, Character.BYTES, READ, 0, site);
    }

    @Hidden
    @DontInline
    public static int load(short @Nullable [] array, int index, int site) {
        return (int) element(array, index, Short.BYTES, READ, 0, site);
    }

    /** Byte and boolean arrays share their instructions. */
    @Hidden
    @DontInline
    public static int load(@Nullable Object array, int index, int site) {
        return (int) element(array, index, Byte.BYTES, READ, 0, site);
    }

    @Hidden
    @DontInline
    public static void store(int @Nullable [] array, int index, int value, int site) {
        element(array, index, Integer.BYTES, WRITE, value, site);
    }

    @Hidden
    @DontInline
    public static void store(long @Nullable [] array, int index, long value, int site) {
        element(array, index, Long.BYTES, WRITE, value, site);
    }

    @Hidden
    @DontInline
    public static void store(float @Nullable [] array, int index, float value, int site) {
        element(array, index, Float.BYTES, WRITE, Float.floatToRawIntBits(value), site);
    }

    @Hidden
    @DontInline
    public static void store(double @Nullable [] array, int index, double value, int site) {
        element(array, index, Double.BYTES, WRITE, Double.doubleToRawLongBits(value), site);
    }

    @Hidden
    @DontInline
    public static void store(char @Nullable [] array, int index, int value, int site) {
        element(array, index, Character.BYTES, WRITE, value, site);
    }

    @Hidden
    @DontInline
    public static void store(short @Nullable [] array, int index, int value, int site) {
        element(array, index, Short.BYTES, WRITE, value, site);
    }

    @Hidden
    @DontInline
    public static void store(@Nullable Object array, int index, int value, int site) {
        element(array, index, Byte.BYTES, WRITE, array instanceof boolean[] ? value & 1 : value, site);
    }

    /** Comes before {@code aaload}, which will throw if it must. */
    @DontInline
    public static void loading(Object @Nullable [] array, int index, int site) {
        CountedHooks.pointer(array, index, READ, site);
    }

    /** Comes after {@code aastore}. */
    @DontInline
    public static void stored(Object[] array, int index, int site) {
        CountedHooks.pointer(array, index, WRITE, site);
    }

    /** Comes after {@code arraylength}, with its result. */
    @DontInline
    public static int length(Object array, int realLength, int site) {
        return realLength != 0 || array instanceof Object[] ? realLength : CountedHooks.lengthOfEmpty(array, site);
    }

    /** Comes before {@code getfield}, which will throw if it must. */
    @DontInline
    public static void reading(@Nullable Object object, int site) {
        CountedHooks.field(object, READ, site);
    }

    /** Comes after {@code putfield}. */
    @DontInline
    public static void wrote(Object object, int site) {
        CountedHooks.field(object, WRITE, site);
    }

    /** Comes after {@code getstatic}, which may have had to initialise the class. */
    @DontInline
    public static void readStatic(int site) {
        CountedHooks.staticField(READ, site);
    }

    /** Comes after {@code putstatic}. */
    @DontInline
    public static void wroteStatic(int site) {
        CountedHooks.staticField(WRITE, site);
    }
}
