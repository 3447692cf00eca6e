package dev.vmpager.internal.advice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.profile.Profile;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.saved.SavedResult.Row;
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
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Walks that are in no lesson, each by one instruction over 8-byte elements, in 64 frames of 4 KiB. */
class AdviceTest {
    private static final int PAGE = 4096;
    private static final int FRAMES = 64;
    private static final int PER_PAGE = PAGE / Long.BYTES;
    private static final Place LINE = new Place("Mine", "work", 7, "Mine.java");

    @TempDir
    Path folder;

    private final Random random = new Random(3);

    private List<Finding> advise(int count, IntToLongFunction index) throws IOException {
        return advise(IntStream.range(0, count).mapToLong(index));
    }

    private List<Finding> advise(LongStream indexes) throws IOException {
        Path trace = folder.resolve("run.vmt");
        Pager pager = new Pager(FRAMES, PolicySpec.parse("clock"));
        try (TraceWriter writer =
                new TraceWriter(Files.newOutputStream(trace), new TraceHeader(PAGE, FRAMES, "clock"))) {
            int site = writer.addSite(LINE);
            int origin = writer.addOrigin(new TraceOrigin(LINE, "long[]", DataKind.OFF_HEAP));
            for (long index : indexes.toArray()) {
                writer.reference(index * Long.BYTES, Long.BYTES, ReferenceKind.READ, site, origin);
                pager.reference(index / PER_PAGE, Access.READ);
            }
            writer.finish();
        }
        long faults = pager.counts().faults();
        SavedResult result = new SavedResult(
                Map.of("frames", "" + FRAMES, "page", "" + PAGE, "policy", "clock"),
                Map.of("references", (double) pager.references(), "faults", (double) faults),
                pager.thrashing(),
                List.of(new Row(LINE, "", "", "", 0, 0, pager.references(), faults, 0, 0, 0)),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Stacks.NONE,
                false);
        try (Recording recording = Recording.open(result, trace)) {
            return Advice.on(recording, Profile.of(recording));
        }
    }

    private static String evidenceOfOnly(Pattern pattern, List<Finding> findings) {
        assertThat(findings).extracting(Finding::pattern).containsExactly(pattern);
        assertThat(findings.get(0).place()).isEqualTo(LINE);
        return findings.get(0).evidence();
    }

    @Test
    void columnsOfAFlatMatrix_areAColumnWalkWithItsStride() throws IOException {
        assertThat(evidenceOfOnly(Pattern.COLUMN_WALK, advise(300 * 300, i -> i % 300 * 300L + i / 300)))
                .contains("strides of 2.3 KiB", "memory holds 64");
    }

    @Test
    void columnsOfATriangle_areAColumnWalk() throws IOException {
        evidenceOfOnly(
                Pattern.COLUMN_WALK,
                advise(LongStream.range(0, 600)
                        .flatMap(column -> LongStream.range(column, 600).map(row -> row * (row + 1) / 2 + column))));
    }

    @Test
    void columnsOfPixelsWithThreeColours_areAColumnWalk() throws IOException {
        evidenceOfOnly(Pattern.COLUMN_WALK, advise(3 * 200 * 200, i -> (i / 3 % 200 * 200L + i / 600) * 3 + i % 3));
    }

    @Test
    void oneFieldOfInterleavedRecords_isSparse() throws IOException {
        assertThat(evidenceOfOnly(Pattern.SPARSE, advise(5 * 10_000, i -> i % 10_000 * 16L + 3)))
                .contains("strides of 128 B", "Only 6.");
    }

    @Test
    void backwardLoopJustOverMemory_isALargeLoop() throws IOException {
        int length = 70 * PER_PAGE;
        assertThat(evidenceOfOnly(Pattern.LARGE_LOOP, advise(8 * length, i -> length - 1 - i % length)))
                .contains("About 280 KiB would hold");
    }

    @Test
    void binarySearches_areScattered() throws IOException {
        evidenceOfOnly(
                Pattern.SCATTERED,
                advise(random.longs(5000, 0, 1 << 19)
                        .flatMap(key -> IntStream.range(0, 19)
                                .mapToLong(step -> (key >> (19 - step) << 1 | 1) << (18 - step)))));
    }

    @Test
    void randomProbesThatFit_getNoAdvice() throws IOException {
        assertThat(advise(random.longs(100_000, 0, 60 * PER_PAGE))).isEmpty();
    }

    @Test
    void aFewScansOfLargeData_getNoAdvice() throws IOException {
        assertThat(advise(3 * 300 * PER_PAGE, i -> i % (300 * PER_PAGE))).isEmpty();
    }

    @Test
    void oneTouchOfEachPage_getsNoAdvice() throws IOException {
        assertThat(advise(5000, i -> (long) i * PER_PAGE)).isEmpty();
    }

    @Test
    void tilesThatAreWorkedOnForLong_getNoAdvice() throws IOException {
        // Strips of 64 elements down 100 rows of a page each, every piece read 16 times.
        assertThat(advise(8 * 100 * 1024, i -> (long) (i / 1024 % 100) * PER_PAGE + i / 102_400 * 64L + i % 64))
                .isEmpty();
    }
}
