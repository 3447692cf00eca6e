package dev.vmpager.internal.live.access;

/**
 * Judges whether an array can be on the heap and still leave the program room for its objects. Threads may race here,
 * which costs at most a needless collection.
 */
final class HeapRoom {
    private static final double MOST_IN_USE = 0.6;

    /** After a collection it must be a little less, or a heap near the limit would be collected for every array. */
    private static final double MOST_ALIVE = 0.55;

    /** Once the heap has been found full, the bytes to refuse before looking again. */
    private long untilNextLook;

    /** Garbage counts as in use. */
    static boolean fitsNow(long bytes) {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory() + bytes <= MOST_IN_USE * runtime.maxMemory();
    }

    /** It may run the collector to find out. */
    boolean fits(long bytes) {
        Runtime runtime = Runtime.getRuntime();
        long heap = runtime.maxMemory();
        if (fitsNow(bytes)) {
            return true;
        }
        if (bytes > MOST_ALIVE * heap) {
            return false;
        }
        untilNextLook -= bytes;
        if (untilNextLook > 0) {
            return false;
        }
        System.gc();
        boolean fits = runtime.totalMemory() - runtime.freeMemory() + bytes <= MOST_ALIVE * heap;
        untilNextLook = fits ? 0 : heap;
        return fits;
    }
}
