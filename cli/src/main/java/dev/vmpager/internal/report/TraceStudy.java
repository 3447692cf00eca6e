package dev.vmpager.internal.report;

import dev.vmpager.internal.advice.Advice;
import dev.vmpager.internal.advice.Diagnosis;
import dev.vmpager.internal.advice.Finding;
import dev.vmpager.internal.analysis.Sweep;
import dev.vmpager.internal.profile.Locality;
import dev.vmpager.internal.profile.Profile;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.profile.ReducedRecording;
import dev.vmpager.internal.profile.Walk;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a trace adds to a result. */
public final class TraceStudy {
    public static final int PROFILE_READINGS = 2;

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

    private TraceStudy(List<Walk> walks, List<Finding> advice, @Nullable Charts charts, @Nullable Diagnosis diagnosis) {
        this.walks = walks;
        this.advice = advice;
        this.charts = charts;
        this.diagnosis = diagnosis;
    }

    /** Enough for the advice and the exports. */
    public static TraceStudy withoutCharts(Recording recording) {
        Profile profile = Profile.of(recording);
        return new TraceStudy(profile.walks(), Advice.on(recording, profile), null, null);
    }

    public static TraceStudy withCharts(Recording recording) {
        try (Sweep sweep = new Sweep()) {
            Supplier<Profile> profile = sweep.start(() -> Profile.of(recording), () -> 0);
            Supplier<PageSizes> pageSizes = sweep.start(() -> PageSizes.of(recording), () -> 0);
            Supplier<Timeline> timeline = sweep.start(() -> Timeline.of(recording), () -> 0);
            Supplier<AccessMap> map =
                    sweep.start(() -> AccessMap.of(recording, profile.get().owners()), () -> 0);
            MemoryCurves memory = MemoryCurves.of(recording, sweep);
            Charts charts = new Charts(
                    recording.policyName(),
                    timeline.get().faults(),
                    memory,
                    timeline.get(),
                    map.get(),
                    pageSizes.get());
            return new TraceStudy(profile.get().walks(), Advice.on(recording, profile.get()), charts, null);
        }
    }

    /** With findings in a memory of our choosing. It reads the trace {@link #PROFILE_READINGS} times. */
    public static TraceStudy ofProfile(ReducedRecording recording) throws IOException {
        try (Sweep sweep = new Sweep()) {
            VisitTimeline visits = new VisitTimeline(recording);
            Locality locality = new Locality(recording);
            Supplier<Diagnosis> diagnosis = sweep.start(() -> Diagnosis.of(recording.result(), locality), () -> 0);
            Supplier<AccessMap> map = sweep.start(() -> AccessMap.of(recording, locality.owners, visits), () -> 0);
            MemoryCurves memory = MemoryCurves.of(recording, locality.whole(), sweep);
            AccessMap painted = map.get();
            Timeline timeline = visits.finish(recording.collectionTimes());
            Charts charts = new Charts("lru", timeline.faults(), memory, timeline, painted, null);
            return new TraceStudy(
                    diagnosis.get().profile().walks(), diagnosis.get().findings(), charts, diagnosis.get());
        }
    }

    public @Nullable Diagnosis diagnosis() {
        return diagnosis;
    }

    public List<Finding> advice() {
        return advice;
    }
}
