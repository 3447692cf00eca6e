package dev.vmpager.internal.profile;

import dev.vmpager.internal.analysis.LruCurve;
import dev.vmpager.internal.analysis.StackDistances;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.reduced.ReducedReader;
import dev.vmpager.internal.trace.reduced.Visit;
import java.util.Arrays;
import java.util.List;

/** LRU's exact faults in the memory of a reduced trace and in every larger one. */
public final class Locality {
    /** The last is the whole run. There are more only if its memory grew. */
    public final List<RunStage> stages;

    public final PageOwners owners;

    private final ReducedRecording recording;

    public Locality(ReducedRecording recording) {
        this.recording = recording;

        owners = recording.distances().owners;
        owners.origins.addAll(recording.origins());

        stages = recording.distances().stages;
    }

    public RunStage whole() {
        return stages.get(stages.size() - 1);
    }

    public boolean hasUsersLines() {
        return recording.walks().stream().anyMatch(walk -> walk.site().isUsers());
    }

    /** How each instruction walks its data in a memory at least as large as the stage's. Page use is that in the run's. */
    public Profile profile(RunStage stage, int frames) {
        LruCurve curve = stage.curve();
        Walk[] walks = new Walk[stage.walks().size()];
        Arrays.setAll(walks, number -> {
            ReducedReader.Walk walk = stage.walks().get(number);
            return new Walk(number, walk.site(), recording.origins().get(walk.origin()), walk.gait());
        });
        Returns returns = new Returns(curve.pages());
        int offsetMask = recording.result().page() - 1;
        recording.read(new VisitDistances() {
            @Override
            public boolean grown(int toFrames, long references) {
                return toFrames <= stage.frames();
            }

            @Override
            void faulted(Visit visit, int distance) {
                Walk walk = walks[visit.walk];
                walk.faults += distance == StackDistances.FIRST_TOUCH || distance > frames ? 1 : 0;
                if (distance <= frames || visit.kind == ReferenceKind.ALLOCATE) {
                    return;
                }
                Returns.Kind kind = returns.note(walk, visit.pageId, (int) visit.address & offsetMask);
                if (visit.hasMove) {
                    walk.refault(distance, kind, visit.step, visit.stride);
                } else {
                    walk.refault(distance, kind);
                }
            }
        });
        return new Profile(frames, List.of(walks), curve.faults(frames) - curve.faultsOnOldMemory(frames), owners);
    }
}
