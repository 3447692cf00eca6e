package dev.vmpager.internal.live.loops;

import dev.vmpager.internal.objects.Region;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the row of a matrix that each pointer has led to, by the pointer's virtual address. A walk down a column meets another
 * array at every step, and finding its region by its hash would be three cache misses, each waiting for the last. Threads may
 * race here, as a row is checked when it is used.
 */
final class Rows {
    private static final int ENTRIES = 1 << 14;

    /** A store is dear, so two rows that share an entry take it from each other at one miss in this many. */
    private static final int MISSES_PER_CHANGE = 13;

    /** It has no type, as the compiler would take the elements of a stable array for constants too. */
    @Stable
    private final Object rows = new Region[ENTRIES];

    @ForceInline
    @Nullable
    Region recall(long pointer) {
        return ((Region[]) rows)[indexOf(pointer)];
    }

    @ForceInline
    void remember(long pointer, Region row, long misses) {
        Region before = recall(pointer);
        if (before != row && (before == null || misses % MISSES_PER_CHANGE == 0)) {
            ((Region[]) rows)[indexOf(pointer)] = row;
        }
    }

    @ForceInline
    private static int indexOf(long pointer) {
        return ((int) pointer >>> 2) & (ENTRIES - 1);
    }
}
