package dev.vmpager.internal.objects;

import dev.vmpager.internal.jvm.RawMemory;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** The nine kinds of array. Pointers take 4 bytes of address space, but their values stay on the heap. */
@SuppressWarnings("ImmutableEnumChecker")
public enum ElementType {
    BYTE(0, byte[].class),
    BOOLEAN(0, boolean[].class),
    CHAR(1, char[].class),
    SHORT(1, short[].class),
    INT(2, int[].class),
    FLOAT(2, float[].class),
    LONG(3, long[].class),
    DOUBLE(3, double[].class),
    POINTER(2, Object[].class);

    private static final ElementType[] ALL = values();

    // Copies that the compiler takes as constants.
    private static final long NARROW_BASE = INT.base;
    private static final long WIDE_BASE = LONG.base;

    /** The base-2 logarithm of an element's size in the address space. */
    public final int shift;
    /** The bytes of an element that the store holds: 0 for pointers. */
    public final int width;
    /** The raw offset of element 0 in a real array. */
    public final long base;

    private final Class<?> arrayClass;

    ElementType(int shift, Class<?> arrayClass) {
        this.shift = shift;
        this.arrayClass = arrayClass;
        width = arrayClass == Object[].class ? 0 : 1 << shift;
        base = RawMemory.arrayBase(arrayClass);
    }

    /** The bytes of address space that a value takes if the store holds {@code width} bytes of it. */
    @ForceInline
    public static int addressBytes(int width) {
        return width == 0 ? Integer.BYTES : width;
    }

    @ForceInline
    public static ElementType of(Object array) {
        return array instanceof Object[]
                ? POINTER
                : array instanceof byte[]
                        ? BYTE
                        : array instanceof int[]
                                ? INT
                                : array instanceof char[]
                                        ? CHAR
                                        : array instanceof double[]
                                                ? DOUBLE
                                                : array instanceof long[] ? LONG : ofArrayClass(array.getClass());
    }

    @DontInline
    public static ElementType ofArrayClass(Class<?> arrayClass) {
        for (ElementType type : ALL) {
            if (type.arrayClass == arrayClass) {
                return type;
            }
        }
        return POINTER;
    }

    /** The real length of an array of any type, or -1 for anything else. Unlike reflection's, it is quick when cold. */
    @ForceInline
    public static int lengthOf(@Nullable Object array) {
        return array instanceof Object[] pointers ? pointers.length : primitiveLength(array);
    }

    /** The real length of a primitive array, or -1 for anything else. */
    @ForceInline
    public static int primitiveLength(@Nullable Object array) {
        return array instanceof byte[] a
                ? a.length
                : array instanceof char[] a
                        ? a.length
                        : array instanceof int[] a
                                ? a.length
                                : array instanceof long[] a
                                        ? a.length
                                        : array instanceof double[] a
                                                ? a.length
                                                : array instanceof float[] a
                                                        ? a.length
                                                        : array instanceof short[] a
                                                                ? a.length
                                                                : array instanceof boolean[] a ? a.length : -1;
    }

    /** A real array of this primitive type. */
    @ForceInline
    public Object newArray(int length) {
        return this == BYTE
                ? new byte[length]
                : this == CHAR
                        ? new char[length]
                        : this == INT
                                ? new int[length]
                                : this == LONG
                                        ? new long[length]
                                        : this == DOUBLE
                                                ? new double[length]
                                                : this == FLOAT
                                                        ? new float[length]
                                                        : this == SHORT ? new short[length] : new boolean[length];
    }

    /** The name of a primitive type in source code. */
    public String keyword() {
        return arrayClass.getComponentType().getName();
    }

    /** The {@link #base} of a primitive array whose elements have this width. */
    @ForceInline
    public static long baseOf(int width) {
        return width == Long.BYTES ? WIDE_BASE : NARROW_BASE;
    }
}
