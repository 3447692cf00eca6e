package dev.vmpager.internal.live.access;

import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Extent;
import dev.vmpager.internal.objects.Region;
import org.jspecify.annotations.Nullable;

/** One side of a bulk operation: where its bytes start, and whether they are paged. */
public final class Span {
    /** The real array, or null for native memory and for a stand-in whose values are in the store. */
    @Nullable
    Object real;
    /** The raw offset in {@link #real}, or the native address. */
    long rawOffset;
    /** Null unless the array is a stand-in. */
    final @Nullable Region region;

    /** Null for bytes that are not paged. It is found under the lock. */
    @Nullable
    Extent extent;

    /** The distance from the array's first byte. */
    final long offset;

    final boolean counted;
    /** Keeps a stand-in alive until the operation ends. */
    final @Nullable Object array;

    private Span(@Nullable Object array, @Nullable Region region, long rawOffset, long offset, boolean counted) {
        this.array = array;
        this.region = region;
        extent = region;
        this.rawOffset = rawOffset;
        this.offset = offset;
        this.counted = counted;
        real = region == null ? array : null;
    }

    /** The bytes of a stand-in, from {@code offset}. */
    public static Span stored(Object standIn, Region region, long offset) {
        return new Span(standIn, region, region.type.base + offset, offset, true);
    }

    /** The bytes of a real array whose pages are to be referenced, from {@code offset}. */
    public static Span onHeap(Object array, long offset) {
        return new Span(array, null, ElementType.of(array).base + offset, offset, true);
    }

    /** Bytes at a raw location, which the pager does not see. */
    public static Span unpaged(@Nullable Object base, long rawOffset) {
        return new Span(base, null, rawOffset, 0, false);
    }

    /** The bytes of a real array that the pager does not see, from {@code offset}. */
    public static Span unpagedArray(Object array, long offset) {
        return unpaged(array, ElementType.of(array).base + offset);
    }
}
