package dev.vmpager.internal.report;

import dev.vmpager.internal.advice.Advice;
import dev.vmpager.internal.advice.Diagnosis;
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

    /** What the charts show, which is a replay: of demand paging alone, under {@code policy}. A profile does without other page sizes. */
    record Charts(
            String policy,
            long faults,
            MemoryCurves memory,
            Timeline timeline,
            AccessMap map,
            @Nullable PageSizes pageSizes) {}

    /** Null unless the result is a profile's. */
    private final @Nullable Diagnosis diagnosis;

    private TraceStudy(Recording recording, Profile profile, @Nullable Charts charts, @Nullable Diagnosis diagnosis) {
        this.diagnosis = diagnosis;
        this.walks = profile.walks();
        this.advice = diagnosis != null ? diagnosis.findings() : Advice.on(recording, profile);
        this.charts = charts;
    }

    /** Enough for the advice and the exports. */
    public static TraceStudy withoutCharts(Recording recording) {
        return new TraceStudy(recording, Profile.of(recording), null, null);
    }

    public static TraceStudy withCharts(Recording recording) {
        try (Sweep sweep = new Sweep()) {
            boolean isProfile = recording.result().isProfile();
            Supplier<Diagnosis> diagnosis = isProfile ? sweep.start(() -> Diagnosis.of(recording), () -> 0) : null;
            Supplier<Profile> profile = diagnosis != null
                    ? () -> diagnosis.get().profile()
                    : sweep.start(() -> Profile.of(recording), () -> 0);
            Supplier<PageSizes> pageSizes = isProfile ? null : sweep.start(() -> PageSizes.of(recording), () -> 0);
            Supplier<Timeline> timeline = sweep.start(() -> Timeline.of(recording), () -> 0);
            Supplier<AccessMap> map = sweep.start(() -> AccessMap.of(recording, profile.get()), () -> 0);
            MemoryCurves memory = MemoryCurves.of(recording, sweep);
            Charts charts = new Charts(
                    recording.policyName(),
                    timeline.get().faults(),
                    memory,
                    timeline.get(),
                    map.get(),
                    pageSizes == null ? null : pageSizes.get());
            return new TraceStudy(recording, profile.get(), charts, diagnosis == null ? null : diagnosis.get());
        }
    }

    public @Nullable Diagnosis diagnosis() {
        return diagnosis;
    }

    public List<Finding> advice() {
        return advice;
    }
}
