package dev.vmpager.internal.jvm;

import jdk.internal.vm.annotation.ForceInline;

/** Reads an object's header directly, which takes no call and never draws a new identity hash. */
public final class ObjectHeaders {
    private static final int HASH_SHIFT = findHashShift();

    // Not final: where the compiler knows that an offset is a class's or a length's, it reads it through a native call.
    private static int classOffset = Long.BYTES;
    private static int lengthOffset = findLengthOffset();

    /** With compact headers, a class's number is the top of the first word, and an array's length follows that at once. */
    private static final boolean IS_COMPACT = lengthOffset == Long.BYTES;

    private static final int COMPACT_CLASS_SHIFT = 42;

    // A lock may move the hash out of the header.
    private static final int LOCK_BITS = 7;
    private static final int UNLOCKED = 1;

    private ObjectHeaders() {}

    /** A number that tells the object's class from any other that is loaded. */
    @ForceInline
    public static int classOf(Object object) {
        return IS_COMPACT
                ? (int) (RawMemory.get(object, 0, Long.BYTES) >>> COMPACT_CLASS_SHIFT)
                : (int) RawMemory.get(object, classOffset, Integer.BYTES);
    }

    /** The real length of an array of any type. */
    @ForceInline
    public static int lengthOf(Object array) {
        return (int) RawMemory.get(array, lengthOffset, Integer.BYTES);
    }

    private static int findLengthOffset() {
        int offset = Long.BYTES;
        while (RawMemory.get(new long[3], offset, Integer.BYTES) != 3
                || RawMemory.get(new long[5], offset, Integer.BYTES) != 5) {
            offset += Integer.BYTES;
        }
        return offset;
    }

    /** The object's identity hash, unless it has none yet or a lock has displaced it. Then it is any number. */
    @ForceInline
    public static int guessHash(Object object) {
        return hashIn(object, HASH_SHIFT);
    }

    /** Whether the object has certainly never been given an identity hash. */
    @ForceInline
    public static boolean hasNoHash(Object object) {
        long header = RawMemory.get(object, 0, Long.BYTES);
        return HASH_SHIFT != 0 && (header & LOCK_BITS) == UNLOCKED && (header >>> HASH_SHIFT & Integer.MAX_VALUE) == 0;
    }

    @ForceInline
    private static int hashIn(Object object, int shift) {
        return (int) (RawMemory.get(object, 0, Long.BYTES) >>> shift) & Integer.MAX_VALUE;
    }

    /** If the hash is nowhere to be seen, every guess is wrong, which only costs time. */
    private static int findHashShift() {
        Object object = new Object();
        int hash = System.identityHashCode(object);
        int shift = Integer.SIZE;
        while (shift > 0 && hashIn(object, shift) != hash) {
            shift--;
        }
        return shift;
    }
}
