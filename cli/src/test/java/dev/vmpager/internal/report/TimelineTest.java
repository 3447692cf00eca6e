package dev.vmpager.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.report.Timeline.Span;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.saved.Stacks;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceOrigin;
import dev.vmpager.internal.trace.TraceWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With one frame, every change of page is a fault. */
class TimelineTest {
    private static final int PAGE = 64;

    @TempDir
    Path folder;

    private final Pager pager = new Pager(1, PolicySpec.parse("fifo"));

    private List<Span> shaded(int references, IntUnaryOperator pageAt) throws IOException {
        Path trace = folder.resolve("run.vmt");
        Place line = new Place("Mine", "work", 7, "Mine.java");
        try (TraceWriter writer = new TraceWriter(Files.newOutputStream(trace), new TraceHeader(PAGE, 1, "fifo"))) {
            int site = writer.addSite(line);
            int origin = writer.addOrigin(new TraceOrigin(line, "int[]", DataKind.OFF_HEAP));
            for (int time = 0; time < references; time++) {
                writer.reference((long) pageAt.applyAsInt(time) * PAGE, 4, ReferenceKind.READ, site, origin);
                pager.reference(pageAt.applyAsInt(time), Access.READ);
            }
            writer.finish();
        }
        SavedResult result = new SavedResult(
                Map.of("frames", "1", "page", "" + PAGE, "policy", "fifo"),
                Map.of("references", (double) references),
                pager.thrashing(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Stacks.NONE,
                false);
        try (Recording recording = Recording.open(result, trace)) {
            return Timeline.of(recording).thrashing();
        }
    }

    @Test
    void of_shadesTheStretchesThatThePagerCounts() throws IOException {
        assertThat(shaded(45_000, time -> time / 10_000 == 2 ? 0 : time % 2))
                .containsExactly(new Span(0, 20_000), new Span(30_000, 45_000));
        assertThat(pager.thrashing()).isEqualTo(4 / 5.0);
    }

    @Test
    void of_hundredthRefaultEndsAStretch_agreesWithThePager() throws IOException {
        assertThat(shaded(20_000, time -> time < 9_898 ? 0 : time < 10_000 ? time % 2 + 1 : 2))
                .containsExactly(new Span(0, 10_000));
        assertThat(pager.thrashing()).isEqualTo(0.5);
    }

    @Test
    void of_firstTouches_shadesNothing() throws IOException {
        assertThat(shaded(20_000, time -> time / 2)).isEmpty();
    }

    @Test
    void of_lessThanAStretch_shadesNothing() throws IOException {
        assertThat(shaded(9_999, time -> time % 2)).isEmpty();
    }
}
