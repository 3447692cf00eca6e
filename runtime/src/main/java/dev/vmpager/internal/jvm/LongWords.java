package dev.vmpager.internal.jvm;

import jdk.internal.vm.annotation.ForceInline;

/** Where the elements of a {@code long[]} are, for {@link RawMemory}. */
public final class LongWords {
    private static final long BASE = RawMemory.arrayBase(long[].class);

    private LongWords() {}

    @ForceInline
    public static long offsetOf(long index) {
        return BASE + index * Long.BYTES;
    }
}
