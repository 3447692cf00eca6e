package dev.vmpager.internal.agent.bridge;

import static dev.vmpager.internal.agent.hooks.WindowHooks.element;
import static dev.vmpager.internal.paging.tables.Access.READ;
import static dev.vmpager.internal.paging.tables.Access.WRITE;

import dev.vmpager.internal.agent.hooks.RunConstants;
import dev.vmpager.internal.agent.hooks.WindowHooks;
import dev.vmpager.internal.live.loops.Lane;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/** What {@link CountedBridge} does, for a loop that may have a lease. The two arrays are the thread's {@link Lane}'s. */
public final class WindowBridge {
    private WindowBridge() {}

    /** Comes as a method with such a loop starts. */
    public static Object[] subjects() {
        return RunConstants.LEASES.lane().subjects;
    }

    public static long[] state(Object[] subjects) {
        return Lane.stateOf(subjects);
    }

    /** Comes at each head of the loop with this site, which makes at most so many references an iteration. */
    public static void iterate(long[] state, Object[] subjects, int loop, int references) {
        RunConstants.LEASES.iterate(state, subjects, loop, references);
    }

    /** Comes before one of its instructions that may have to load a class, or to wait until {@code needed} is initialised. */
    public static void linking(long[] state, Object[] subjects, @Nullable Class<?> needed, int site) {
        RunConstants.LEASES.beforeLinking(state, subjects, needed, site);
    }

    /** Comes on every way out of it, and does no harm elsewhere. */
    public static void leave(long[] state, Object[] subjects) {
        RunConstants.LEASES.leave(state, subjects);
    }

    @Hidden
    public static int load(int @Nullable [] array, int index, long[] state, Object[] subjects, int window, int site) {
        return (int) element(array, index, Integer.BYTES, READ, 0, state, subjects, window, site);
    }

    @Hidden
    public static long load(long @Nullable [] array, int index, long[] state, Object[] subjects, int window, int site) {
        return element(array, index, Long.BYTES, READ, 0, state, subjects, window, site);
    }

    @Hidden
    public static float load(
            float @Nullable [] array, int index, long[] state, Object[] subjects, int window, int site) {
        return Float.intBitsToFloat((int) element(array, index, Float.BYTES, READ, 0, state, subjects, window, site));
    }

    @Hidden
    public static double load(
            double @Nullable [] array, int index, long[] state, Object[] subjects, int window, int site) {
        return Double.longBitsToDouble(element(array, index, Double.BYTES, READ, 0, state, subjects, window, site));
    }

    @Hidden
    public static int load(char @Nullable [] array, int index, long[] state, Object[] subjects, int window, int site) {
        return (char) element(array, index, Character.BYTES, READ, 0, state, subjects, window, site);
    }

    @Hidden
    public static int load(short @Nullable [] array, int index, long[] state, Object[] subjects, int window, int site) {
        return (int) element(array, index, Short.BYTES, READ, 0, state, subjects, window, site);
    }

    /** Byte and boolean arrays share their instructions. */
    @Hidden
    public static int load(@Nullable Object array, int index, long[] state, Object[] subjects, int window, int site) {
        return (int) element(array, index, Byte.BYTES, READ, 0, state, subjects, window, site);
    }

    @Hidden
    public static void store(
            int @Nullable [] array, int index, int value, long[] state, Object[] subjects, int window, int site) {
        element(array, index, Integer.BYTES, WRITE, value, state, subjects, window, site);
    }

    @Hidden
    public static void store(
            long @Nullable [] array, int index, long value, long[] state, Object[] subjects, int window, int site) {
        element(array, index, Long.BYTES, WRITE, value, state, subjects, window, site);
    }

    @Hidden
    public static void store(
            float @Nullable [] array, int index, float value, long[] state, Object[] subjects, int window, int site) {
        element(array, index, Float.BYTES, WRITE, Float.floatToRawIntBits(value), state, subjects, window, site);
    }

    @Hidden
    public static void store(
            double @Nullable [] array, int index, double value, long[] state, Object[] subjects, int window, int site) {
        element(array, index, Double.BYTES, WRITE, Double.doubleToRawLongBits(value), state, subjects, window, site);
    }

    @Hidden
    public static void store(
            char @Nullable [] array, int index, int value, long[] state, Object[] subjects, int window, int site) {
        element(array, index, Character.BYTES, WRITE, value, state, subjects, window, site);
    }

    @Hidden
    public static void store(
            short @Nullable [] array, int index, int value, long[] state, Object[] subjects, int window, int site) {
        element(array, index, Short.BYTES, WRITE, value, state, subjects, window, site);
    }

    @Hidden
    public static void store(
            @Nullable Object array, int index, int value, long[] state, Object[] subjects, int window, int site) {
        element(
                array,
                index,
                Byte.BYTES,
                WRITE,
                array instanceof boolean[] ? value & 1 : value,
                state,
                subjects,
                window,
                site);
    }

    public static int length(Object array, int realLength, long[] state, Object[] subjects, int window, int site) {
        return realLength != 0 || array instanceof Object[]
                ? realLength
                : WindowHooks.lengthOfEmpty(array, state, subjects, window);
    }

    public static void loading(
            Object @Nullable [] array, int index, long[] state, Object[] subjects, int window, int site) {
        WindowHooks.pointer(array, index, READ, state, subjects, window, site);
    }

    public static void stored(Object[] array, int index, long[] state, Object[] subjects, int window, int site) {
        WindowHooks.pointer(array, index, WRITE, state, subjects, window, site);
    }

    public static void reading(
            @Nullable Object object, int width, long[] state, Object[] subjects, int window, int site) {
        WindowHooks.field(object, width, READ, state, subjects, window, site);
    }

    public static void wrote(Object object, int width, long[] state, Object[] subjects, int window, int site) {
        WindowHooks.field(object, width, WRITE, state, subjects, window, site);
    }

    public static void readStatic(int width, long[] state, Object[] subjects, int window, int site) {
        WindowHooks.staticField(width, READ, state, subjects, window, site);
    }

    public static void wroteStatic(int width, long[] state, Object[] subjects, int window, int site) {
        WindowHooks.staticField(width, WRITE, state, subjects, window, site);
    }
}
