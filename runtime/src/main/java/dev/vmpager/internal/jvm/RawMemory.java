package dev.vmpager.internal.jvm;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The one class that touches raw memory. A location is a base object and an offset, or no base and an absolute address.
 * Values of every primitive type travel as bits in a long, by width in bytes.
 */
public final class RawMemory {
    public static final long NO_FIELD = -1;

    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private RawMemory() {}

    /** Returns uninitialised memory that starts on a 4 KiB boundary and is never freed. */
    public static long allocatePages(long bytes) {
        return (UNSAFE.allocateMemory(bytes + 4095) + 4095) & -4096;
    }

    /** Returns uninitialised memory, for {@link #free}. */
    public static long allocate(long bytes) {
        return UNSAFE.allocateMemory(bytes);
    }

    public static void free(long address) {
        UNSAFE.freeMemory(address);
    }

    /** Returns the bits at a location, sign-extended. */
    @ForceInline
    public static long get(@Nullable Object base, long offset, int width) {
        if (width >= 4) {
            return width == 8 ? UNSAFE.getLong(base, offset) : UNSAFE.getInt(base, offset);
        }
        return width == 1 ? UNSAFE.getByte(base, offset) : UNSAFE.getShort(base, offset);
    }

    @ForceInline
    public static void put(@Nullable Object base, long offset, int width, long bits) {
        if (width == 8) {
            UNSAFE.putLong(base, offset, bits);
        } else if (width == 4) {
            UNSAFE.putInt(base, offset, (int) bits);
        } else if (width == 1) {
            UNSAFE.putByte(base, offset, (byte) bits);
        } else {
            UNSAFE.putShort(base, offset, (short) bits);
        }
    }

    /** Copies a value to an address. It tests the width once, where {@link #get} and {@link #put} would each do so. */
    @ForceInline
    public static void copyValue(Object base, long offset, long address, int width) {
        if (width == 4) {
            UNSAFE.putInt(null, address, UNSAFE.getInt(base, offset));
        } else if (width == 8) {
            UNSAFE.putLong(null, address, UNSAFE.getLong(base, offset));
        } else if (width == 1) {
            UNSAFE.putByte(null, address, UNSAFE.getByte(base, offset));
        } else {
            UNSAFE.putShort(null, address, UNSAFE.getShort(base, offset));
        }
    }

    /** Whether a value is the same as that at an address. */
    @ForceInline
    public static boolean equalValue(Object base, long offset, long address, int width) {
        if (width == 4) {
            return UNSAFE.getInt(null, address) == UNSAFE.getInt(base, offset);
        }
        if (width == 8) {
            return UNSAFE.getLong(null, address) == UNSAFE.getLong(base, offset);
        }
        return width == 1
                ? UNSAFE.getByte(null, address) == UNSAFE.getByte(base, offset)
                : UNSAFE.getShort(null, address) == UNSAFE.getShort(base, offset);
    }

    public static boolean compareAndSet(Object base, long offset, int width, long expected, long bits) {
        return switch (width) {
            case 1 -> UNSAFE.compareAndSetByte(base, offset, (byte) expected, (byte) bits);
            case 2 -> UNSAFE.compareAndSetShort(base, offset, (short) expected, (short) bits);
            case 4 -> UNSAFE.compareAndSetInt(base, offset, (int) expected, (int) bits);
            default -> UNSAFE.compareAndSetLong(base, offset, expected, bits);
        };
    }

    @ForceInline
    public static @Nullable Object getPointer(Object base, long offset) {
        return UNSAFE.getReference(base, offset);
    }

    @ForceInline
    public static void putPointer(Object base, long offset, @Nullable Object value) {
        UNSAFE.putReference(base, offset, value);
    }

    public static void copy(@Nullable Object from, long fromOffset, @Nullable Object to, long toOffset, long bytes) {
        UNSAFE.copyMemory(from, fromOffset, to, toOffset, bytes);
    }

    /** Copies elements of {@code width} bytes, reversing the bytes of each. */
    public static void copySwapped(Object from, long fromOffset, Object to, long toOffset, long bytes, long width) {
        UNSAFE.copySwapMemory(from, fromOffset, to, toOffset, bytes, width);
    }

    public static void zero(@Nullable Object base, long offset, long bytes) {
        UNSAFE.setMemory(base, offset, bytes, (byte) 0);
    }

    public static boolean equal(long first, long second, int bytes) {
        int at = 0;
        while (at + 8 <= bytes
                && UNSAFE.getLongUnaligned(null, first + at) == UNSAFE.getLongUnaligned(null, second + at)) {
            at += 8;
        }
        while (at < bytes && UNSAFE.getByte(first + at) == UNSAFE.getByte(second + at)) {
            at++;
        }
        return at == bytes;
    }

    /** The offset of a field, static or not, that {@code type} itself declares, or {@link #NO_FIELD}. */
    public static long fieldOffset(Class<?> type, String name) {
        try {
            return UNSAFE.objectFieldOffset(type, name);
        } catch (InternalError absent) {
            return NO_FIELD;
        }
    }

    public static boolean compareAndSetPointer(Object base, long offset, Object expected, Object value) {
        return UNSAFE.compareAndSetReference(base, offset, expected, value);
    }

    public static int systemPageSize() {
        return UNSAFE.pageSize();
    }

    /** The bytes that a pointer takes in the real heap. */
    public static int pointerSize() {
        return UNSAFE.arrayIndexScale(Object[].class);
    }

    /** The offset of element 0 in arrays of this class. */
    public static long arrayBase(Class<?> arrayType) {
        try {
            // The method returns an int in JDK 17 and a long in JDK 25.
            return ((Number) Unsafe.class
                            .getMethod("arrayBaseOffset", Class.class)
                            .invoke(UNSAFE, arrayType))
                    .longValue();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JDK does not tell where array elements start", e);
        }
    }
}
