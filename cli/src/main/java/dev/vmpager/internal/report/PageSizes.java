package dev.vmpager.internal.report;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.TraceReader;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** The run's addresses replayed with other page sizes in as much memory. They keep the layout of the run's own size. */
record PageSizes(String policy, List<Size> sizes) {
    private static final int MIN_PAGE = 64;
    private static final int MAX_PAGE = 4 << 20;
    private static final int ENTRY_BYTES = 8;
    /** A run of more references gets three sizes instead of seven. */
    private static final long LONG_RUN = 30_000_000;

    /**
     * One page size.
     *
     * @param tableBytes an entry for each page touched
     * @param fragmentationBytes the unused ends of the last pages of everything of a page or more
     */
    record Size(int page, int frames, long faults, long writeBacks, long tableBytes, long fragmentationBytes) {}

    static PageSizes of(Recording recording) {
        SavedResult run = recording.result();
        PolicySpec policy = recording.policy().needsFuture() ? PolicySpec.parse("lru") : recording.policy();
        long memory = (long) run.frames() * run.page();
        IntStream shifts =
                recording.string().length() > LONG_RUN ? IntStream.of(-2, 0, 2) : IntStream.rangeClosed(-3, 3);
        List<Trial> trials = shifts.map(shift -> shift < 0 ? run.page() >> -shift : run.page() << shift)
                .filter(page -> page >= MIN_PAGE && page <= Math.min(MAX_PAGE, memory))
                .filter(page -> memory / page <= FrameTable.MAX_FRAMES)
                .mapToObj(page -> new Trial(page, new Pager((int) (memory / page), policy)))
                .toList();
        recording.read(trace -> replay(trace, trials.toArray(Trial[]::new)));
        return new PageSizes(
                policy.toString(), trials.stream().map(trial -> trial.size(run)).toList());
    }

    private static void replay(TraceReader trace, Trial[] trials) throws IOException {
        trace.onEvictAll(() -> List.of(trials).forEach(trial -> trial.pager.commands.evictAll()));
        while (trace.next()) {
            for (Trial trial : trials) {
                trial.reference(trace.address(), trace.width(), trace.kind());
            }
        }
    }

    private record Trial(int page, Pager pager) {
        void reference(long address, int width, int kind) {
            int shift = Integer.numberOfTrailingZeros(page);
            for (long number = address >>> shift; number <= (address + width - 1) >>> shift; number++) {
                pager.reference(number, kind == ReferenceKind.READ ? Access.READ : Access.WRITE);
            }
        }

        Size size(SavedResult run) {
            PagerCounts counts = pager.counts();
            long fragmentation = run.allocations().stream()
                    .filter(data -> !data.kind().equals(DataKind.HEAP.label())
                            && data.count() > 0
                            && data.bytes() / data.count() >= page)
                    .mapToLong(data -> data.count() * Math.floorMod(-data.bytes() / data.count(), page))
                    .sum();
            return new Size(
                    page,
                    pager.view.count(),
                    counts.faults(),
                    counts.writeBacks(),
                    counts.coldFaults() * ENTRY_BYTES,
                    fragmentation);
        }
    }
}
