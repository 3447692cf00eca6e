package dev.vmpager.internal.jvm;

import jdk.internal.vm.annotation.ForceInline;

/** Reads an identity hash straight from an object's header, which takes no call and never draws a new hash. */
public final class ObjectHeaders {
    private static final int HASH_SHIFT = findHashShift();

    private ObjectHeaders() {}

    /** The object's identity hash, unless it has none yet or a lock has displaced it. Then it is any number. */
    @ForceInline
    public static int guessHash(Object object) {
        return hashIn(object, HASH_SHIFT);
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
