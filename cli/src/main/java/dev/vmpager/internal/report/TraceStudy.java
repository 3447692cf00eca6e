package dev.vmpager.internal.report;

import dev.vmpager.internal.advice.Advice;
import dev.vmpager.internal.advice.Finding;
import dev.vmpager.internal.analysis.Sweep;
import dev.vmpager.internal.profile.Profile;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.profile.Walk;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a trace adds to a result. */
public final class TraceStudy {
    final List<Walk> walks;
    final List<Finding> advice;
    /** Null if they were not asked for. */
    final @Nullable Charts charts;

    /** What the charts show, which is a replay: of demand paging alone, under {@code policy}. */
    record Charts(
            String policy, long faults, MemoryCurves memory, Timeline timeline, AccessMap map, PageSizes pageSizes) {}

    private TraceStudy(Recording recording, Profile profile, @Nullable Charts charts) {
        this.walks = profile.walks();
        this.advice = Advice.on(recording, profile);
        this.charts = charts;
    }

    /** Enough for the advice and the exports. */
    public static TraceStudy withoutCharts(Recording recording) {
        return new TraceStudy(recording, Profile.of(recording), null);
    }

    public static TraceStudy withCharts(Recording recording) {
        try (Sweep sweep = new Sweep()) {
            Supplier<Profile> profile = sweep.start(() -> Profile.of(recording), () -> 0);
            Supplier<PageSizes> pageSizes = sweep.start(() -> PageSizes.of(recording), () -> 0);
            Supplier<Timeline> timeline = sweep.start(() -> Timeline.of(recording), () -> 0);
            Supplier<AccessMap> map = sweep.start(() -> AccessMap.of(recording, profile.get()), () -> 0);
            MemoryCurves memory = MemoryCurves.of(recording, sweep);
            Charts charts = new Charts(
                    recording.policyName(), profile.get().faults(), memory, timeline.get(), map.get(), pageSizes.get());
            return new TraceStudy(recording, profile.get(), charts);
        }
    }

    public List<Finding> advice() {
        return advice;
    }
}
