package dev.vmpager.internal.threads;

import jdk.internal.vm.annotation.DontInline;

/**
 * Makes a stack overflow happen before an update instead of in the middle of it, by briefly using more stack than the
 * update will.
 */
public final class StackGuard {
    /** For the pager's own code. A level takes about 150 bytes when compiled. */
    private static final int PAGER_LEVELS = 16;
    /** For calls into the JDK's file and reflection code. Even interpreted, it must fit the smallest stack there is. */
    private static final int LIBRARY_LEVELS = 48;

    /** {@link #check}, as an object. */
    public static final Runnable CHECK = new Runnable() {
        @Override
        public void run() {
            check();
        }
    };

    private static final long[] BALLAST = new long[16];

    private StackGuard() {}

    public static void check() {
        descend(PAGER_LEVELS);
    }

    /** Overflows if the stack is anywhere near its end. */
    public static void checkPlenty() {
        descend(8 * LIBRARY_LEVELS);
    }

    public static void checkDeep() {
        descend(LIBRARY_LEVELS);
    }

    /** Values that are loaded before a call and used after it must be kept in the frame, whatever the compiler does. */
    @DontInline
    @SuppressWarnings("MultiVariableDeclaration")
    private static long descend(int levels) {
        long[] v = BALLAST;
        long a = v[0], b = v[1], c = v[2], d = v[3], e = v[4], f = v[5], g = v[6], h = v[7];
        long i = v[8], j = v[9], k = v[10], l = v[11], m = v[12], n = v[13], o = v[14], p = v[15];
        long below = levels == 0 ? 0 : descend(levels - 1);
        long low = (((((((below ^ a) + b) ^ c) + d) ^ e) + f) ^ g) + h;
        return (((((((low ^ i) + j) ^ k) + l) ^ m) + n) ^ o) + p;
    }
}
