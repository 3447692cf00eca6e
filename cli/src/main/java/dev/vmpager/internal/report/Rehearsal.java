package dev.vmpager.internal.report;

import dev.vmpager.internal.profile.ReducedRecording;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.saved.Stacks;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceOrigin;
import dev.vmpager.internal.trace.TraceSite;
import dev.vmpager.internal.trace.reduced.Reducer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Makes the report of a small made-up profile, so that the real one finds its classes loaded and its lambdas linked. */
public final class Rehearsal {
    private static final int PAGE = 4096;
    private static final int FRAMES = 8;
    private static final int REFERENCES = 600;
    private static final Place LINE = new Place("Main", "main", 1, "Main.java");

    private Rehearsal() {}

    /** Writes the trace to a file that the caller deletes, and returns the page. */
    public static String run(Path trace) throws IOException {
        try (Reducer reducer =
                new Reducer(Files.newOutputStream(trace), new TraceHeader(PAGE, FRAMES, "clock", Layout.REAL))) {
            int site = reducer.addSite(new TraceSite(LINE, true, null));
            int origin = reducer.addOrigin(new TraceOrigin(LINE, "long[]", DataKind.HEAP));
            for (long i = 0; i < REFERENCES; i++) {
                reducer.reference(i % (3 * FRAMES) * PAGE, Long.BYTES, ReferenceKind.READ, site, origin);
            }
            reducer.finish();
        }
        SavedResult result = result();
        try (ReducedRecording recording = ReducedRecording.open(result, trace)) {
            return new Report("", result, TraceStudy.ofProfile(recording), new SourceFolders(List.of())).html();
        }
    }

    private static SavedResult result() {
        List<SavedResult.Row> rows = List.of(new SavedResult.Row(
                LINE, "long[]", DataKind.HEAP.label(), "", 1, PAGE, REFERENCES, REFERENCES, 0, 0, 0));
        return new SavedResult(
                Map.of("frames", "" + FRAMES, "page", "" + PAGE, "layout", Layout.REAL.label()),
                Map.of("references", (double) REFERENCES, "faults", (double) REFERENCES),
                0,
                rows,
                rows,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Stacks.NONE,
                true);
    }
}
