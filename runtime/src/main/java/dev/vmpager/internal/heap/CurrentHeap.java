package dev.vmpager.internal.heap;

import org.jspecify.annotations.Nullable;

/** How the public API finds the live run. */
public final class CurrentHeap {
    private static volatile @Nullable Heap heap;

    private CurrentHeap() {}

    /** The live run's heap, or null if the JVM has no agent. */
    public static @Nullable Heap get() {
        return heap;
    }

    public static void set(Heap live) {
        heap = live;
    }
}
