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
    /** It is flat below the run's own memory. */
    public final LruCurve curve;

    public final PageOwners owners;

    private final ReducedRecording recording;
    private final LruCurve users;

    public Locality(ReducedRecording recording) {
        this.recording = recording;
        int pages = recording.faults().distinctPages();
        owners = recording.distances().owners;
        owners.origins.addAll(recording.origins());
        
        long references = recording.result().total("references");
        curve = recording.distances().ofAll(references, pages);
        users = recording.distances().ofUsersRefaults(references, pages);
    }

    public boolean hasUsersLines() {
        return recording.walks().stream().anyMatch(walk -> walk.site().isUsers());
    }

    /** The refaults of the user's own lines, with all that they call. */
    public long usersRefaults(int frames) {
        return users.faults(frames);
    }

    /** How each instruction walks its data in a memory at least as large as the run's. Page use is that in the run's. */
    public Profile profile(int frames) {
        Walk[] walks = new Walk[recording.walks().size()];
        Arrays.setAll(walks, number -> {
            ReducedReader.Walk walk = recording.walks().get(number);
            return new Walk(number, walk.site(), recording.origins().get(walk.origin()), walk.gait());
        });
        Returns returns = new Returns(curve.pages());
        int offsetMask = recording.result().page() - 1;
        recording.read(new VisitDistances(recording.result().frames()) {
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
