package dev.vmpager.internal.live.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.live.LiveMechanisms;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.RunSetup;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.paging.SingleProcess;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.threads.StackGuard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random copies between off-heap, mirrored and unpaged arrays, against {@code System.arraycopy}. */
class TransfersPropertyTest {
    private static final int PAGE = 64;
    private static final int LENGTH = 10 * PAGE;

    @TempDir
    Path folder;

    private static long pages(int from, int length) {
        return (from + length - 1L) / PAGE - from / PAGE + 1;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 64})
    void copy_movesTheSameBytesWithOneReferenceAPage(int frames) throws IOException {
        try (SwapFile swap = new SwapFile(folder, PAGE, SwapFile.NO_LIMIT)) {
            LiveRun run = new LiveRun(new RunSetup(
                    new Settings(Layout.MODEL, frames, PAGE, "lru", PAGE, true, "*", "", "", Map.of(), 0),
                    new LiveMechanisms(
                            MechanismSettings.NONE, 0, false, false, false, false, false, false, false, false),
                    (view, counters) ->
                            new SingleProcess(PolicySpec.parse("lru").apply(view)),
                    StackGuard.CHECK,
                    swap,
                    null,
                    null));
            Site site = run.sites.standingFor("Test", "copy");
            Transfers transfers = new Transfers(run);
            Allocations allocations = new Allocations(run);
            // Two stand-ins, a mirrored array and an unpaged one.
            Object[] arrays = {
                allocations.newArray(ElementType.BYTE, LENGTH, site),
                allocations.newArray(ElementType.BYTE, LENGTH, site),
                new byte[LENGTH],
                new byte[LENGTH]
            };
            byte[][] model = new byte[4][LENGTH];
            Random random = new Random(frames);
            for (int step = 0; step < 5_000; step++) {
                random.nextBytes(model[3]);
                System.arraycopy(model[3], 0, arrays[3], 0, LENGTH);
                int from = random.nextInt(4);
                int to = random.nextInt(3);
                int length = 1 + random.nextInt(LENGTH / 2);
                int source = random.nextInt(LENGTH - length + 1);
                int target = random.nextInt(LENGTH - length + 1);
                long before = site.references;

                transfers.copy(span(run, arrays, from, source), span(run, arrays, to, target), length, site);

                assertThat(site.references - before)
                        .isEqualTo((from == 3 ? 0 : pages(source, length)) + pages(target, length));
                System.arraycopy(model[from], source, model[to], target, length);
                byte[] seen = new byte[LENGTH];
                transfers.copy(span(run, arrays, to, 0), Span.unpagedArray(seen, 0), LENGTH, site);
                assertThat(seen).as("step %d", step).isEqualTo(model[to]);
            }
            assertThat(run.read().totals().foreignWrites()).isZero();
        }
    }

    private static Span span(LiveRun run, Object[] arrays, int which, int offset) {
        Object array = arrays[which];
        if (which < 2) {
            return Span.stored(array, run.standIns.find(array), offset);
        }
        return which == 2 ? Span.onHeap(array, offset) : Span.unpagedArray(array, offset);
    }
}
