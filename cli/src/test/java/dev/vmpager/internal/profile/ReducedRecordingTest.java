package dev.vmpager.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.saved.Stacks;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceOrigin;
import dev.vmpager.internal.trace.TraceSink;
import dev.vmpager.internal.trace.TraceSite;
import dev.vmpager.internal.trace.TraceWriter;
import dev.vmpager.internal.trace.reduced.ReducedWriter;
import dev.vmpager.internal.trace.reduced.Reducer;
import dev.vmpager.internal.trace.visits.Departure;
import dev.vmpager.internal.trace.visits.RecentPages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReducedRecordingTest {
    private static final int PAGE = 64;
    private static final int FRAMES = 8;
    private static final int REFERENCES = 6_000;
    private static final int EMPTIED_AT = 4_000;

    @TempDir
    Path folder;

    private static SavedResult result() {
        return new SavedResult(
                Map.of("frames", "" + FRAMES, "page", "" + PAGE, "layout", "real"),
                Map.of("references", (double) REFERENCES),
                0,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Stacks.NONE,
                true);
    }

    /** A few hot pages, a loop and random probes. */
    private static long[] pages(int seed) {
        Random random = new Random(seed);
        long[] pages = new long[REFERENCES];
        Arrays.setAll(pages, i -> switch (random.nextInt(4)) {
            case 0 -> 100 + i / 7 % 30;
            case 1 -> random.nextInt(1 + random.nextInt(60));
            default -> random.nextInt(4);
        });
        return pages;
    }

    private static void record(long[] pages, TraceSink sink) throws IOException {
        Place place = new Place("Main", "main", 1, "Main.java");
        try (sink) {
            sink.addSite(new TraceSite(place, true, null));
            sink.addOrigin(new TraceOrigin(place, "int[]", DataKind.HEAP));
            for (int i = 0; i < pages.length; i++) {
                if (i == EMPTIED_AT) {
                    sink.evictAll();
                }
                sink.reference(pages[i] * PAGE + 4L * (i % 16), 4, ReferenceKind.READ, 0, 0);
            }
            sink.finish();
        }
    }

    private static long naiveLruFaults(long[] pages, int frames) {
        List<Long> stack = new ArrayList<>();
        long faults = 0;
        for (int i = 0; i < pages.length; i++) {
            if (i == EMPTIED_AT) {
                stack.clear();
            }
            int depth = stack.indexOf(pages[i]);
            faults += depth < 0 || depth >= frames ? 1 : 0;
            stack.remove(Long.valueOf(pages[i]));
            stack.add(0, pages[i]);
        }
        return faults;
    }

    private static void assertExact(long[] pages, Path trace) throws IOException {
        try (ReducedRecording recording = ReducedRecording.open(result(), trace)) {
            Locality locality = new Locality(recording);
            for (int frames = FRAMES; frames < 100; frames += 3) {
                assertThat(locality.whole().curve().faults(frames))
                        .as("%d frames", frames)
                        .isEqualTo(naiveLruFaults(pages, frames));
            }
            assertThat(locality.profile(locality.whole(), 20).faults()).isEqualTo(naiveLruFaults(pages, 20));
            assertThat(locality.profile(locality.whole(), 20).walks())
                    .singleElement()
                    .extracting(Walk::references)
                    .isEqualTo((long) REFERENCES);
        }
    }

    private static TraceHeader header() {
        return new TraceHeader(PAGE, FRAMES, "clock", Layout.REAL);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void reducedTrace_givesLrusExactFaultsInEveryLargerMemory(int seed) throws IOException {
        Path trace = folder.resolve("reduced.vmt");
        record(pages(seed), new Reducer(Files.newOutputStream(trace), header()));

        assertExact(pages(seed), trace);
    }

    @Test
    void wholeTrace_isReducedFirst() throws IOException {
        Path trace = folder.resolve("whole.vmt");
        record(pages(4), new TraceWriter(Files.newOutputStream(trace), header()));

        assertExact(pages(4), trace);
    }

    /** Records as a live run does whose memory is raised to {@code frames} at {@code growthTime}. */
    private static void recordGrowing(long[] pages, int growthTime, int frames, Path trace) throws IOException {
        Place place = new Place("Main", "main", 1, "Main.java");
        RecentPages memory = new RecentPages(frames, PAGE);
        memory.setFrames(FRAMES);
        try (ReducedWriter writer = new ReducedWriter(Files.newOutputStream(trace), header())) {
            writer.addSite(new TraceSite(place, true, null));
            writer.addOrigin(new TraceOrigin(place, "int[]", DataKind.HEAP));
            for (int time = 0; time < pages.length; writer.setTime(++time)) {
                if (time == EMPTIED_AT) {
                    empty(memory, writer);
                    writer.evictAll();
                }
                if (time == growthTime) {
                    memory.setFrames(frames);
                    writer.grow(frames);
                }
                long address = pages[time] * PAGE;
                int frame = memory.frameOf(address);
                if (frame == RecentPages.ABSENT) {
                    boolean evicts = memory.isFull();
                    frame = memory.admit(address, time);
                    if (evicts) {
                        writer.left(memory.departure);
                    }
                    writer.fault(address, 4, ReferenceKind.READ, 0, 0, 1);
                } else {
                    writer.hit(address, 4, ReferenceKind.READ, 0, 0, 1);
                }
                memory.use(frame, address, 4, time);
            }
            empty(memory, writer);
            writer.finish();
        }
    }

    private static void empty(RecentPages memory, ReducedWriter writer) throws IOException {
        for (int frame = 0, filled = memory.empty(); frame < filled; frame++) {
            memory.depart(frame);
            writer.left(memory.departure);
        }
    }

    @Test
    void memoryThatGrew_isExactUntilThenInSmallMemoriesAndAllThroughInLargerOnes() throws IOException {
        long[] pages = pages(6);
        recordGrowing(pages, 1_500, 32, folder.resolve("grown.vmt"));

        try (ReducedRecording recording = ReducedRecording.open(result(), folder.resolve("grown.vmt"))) {
            Locality locality = new Locality(recording);
            assertThat(locality.stages).extracting(RunStage::frames).containsExactly(FRAMES, 32);
            for (RunStage stage : locality.stages) {
                long[] covered = Arrays.copyOf(pages, stage.frames() == FRAMES ? 1_500 : REFERENCES);
                for (int frames = stage.frames(); frames < 100; frames += 3) {
                    assertThat(stage.curve().faults(frames))
                            .as("%d frames", frames)
                            .isEqualTo(naiveLruFaults(covered, frames));
                }
                Profile profile = locality.profile(stage, stage.frames());
                assertThat(profile.faults()).isEqualTo(naiveLruFaults(covered, stage.frames()));
                assertThat(profile.walks().get(0).references()).isEqualTo(covered.length);
            }
        }
    }

    /** The file is never to be written again: it stands for the traces that users already have. */
    @Test
    void versionThree_canStillBeRead() throws IOException {
        try (InputStream sample = getClass().getResourceAsStream("version3.vmt")) {
            Files.copy(sample, folder.resolve("old.vmt"));
        }

        assertExact(pages(1), folder.resolve("old.vmt"));
    }

    @Test
    void pageThatLeavesTwice_isRefused() throws IOException {
        Path trace = folder.resolve("twice.vmt");
        Place place = new Place("Main", "main", 1, "Main.java");
        try (ReducedWriter writer = new ReducedWriter(Files.newOutputStream(trace), header())) {
            writer.addSite(new TraceSite(place, true, null));
            writer.addOrigin(new TraceOrigin(place, "int[]", DataKind.HEAP));
            writer.fault(PAGE, 4, ReferenceKind.READ, 0, 0, 1);
            writer.left(new Departure());
            writer.left(new Departure());
            writer.finish();
        }

        assertThatThrownBy(() -> ReducedRecording.open(result(), trace))
                .hasMessageContainingAll("twice.vmt", "a frame that has none");
    }

    @Test
    void traceThatWasCutShort_isRefused() throws IOException {
        Path trace = folder.resolve("cut.vmt");
        record(pages(5), new Reducer(Files.newOutputStream(trace), header()));
        Files.write(trace, Arrays.copyOf(Files.readAllBytes(trace), (int) Files.size(trace) - 1));

        assertThatThrownBy(() -> ReducedRecording.open(result(), trace))
                .hasMessageContainingAll("cut.vmt", "cut short");
    }
}
