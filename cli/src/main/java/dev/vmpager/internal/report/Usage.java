package dev.vmpager.internal.report;

import dev.vmpager.internal.profile.Walk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The sum of some walks. */
record Usage(long references, long faults, double usedPages) {
    static <K> Map<K, Usage> by(Function<Walk, K> key, List<Walk> walks) {
        Map<K, Usage> sums = new HashMap<>();
        for (Walk walk : walks) {
            Usage usage = new Usage(walk.references(), walk.faults(), walk.used() * walk.faults());
            sums.merge(key.apply(walk), usage, Usage::plus);
        }
        return sums;
    }

    /** The mean share of a fetched page that was used, or null if no page is known to have been fetched. */
    static @Nullable Double used(@Nullable Usage usage) {
        return usage == null || usage.faults == 0 ? null : Math.round(1e5 * usage.usedPages / usage.faults) / 1e5;
    }

    private Usage plus(Usage other) {
        return new Usage(references + other.references, faults + other.faults, usedPages + other.usedPages);
    }
}
