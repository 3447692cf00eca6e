package dev.vmpager.internal.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.store.SwapFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random combinations of all the mechanisms, under every policy that a live run can have without a trace. */
class MechanismPropertyTest {
    private static final int SEEDS = Integer.getInteger("seeds", 330);

    @TempDir
    Path folder;

    @Test
    void randomMachines_keepEveryByteAndFrameWheneverTheCollectorRuns() throws IOException {
        Set<Counter> exercised = EnumSet.noneOf(Counter.class);
        for (int seed = 0; seed < SEEDS; seed++) {
            try (SwapFile roomy = new SwapFile(folder, MechanismTrial.PAGE, SwapFile.NO_LIMIT);
                    SwapFile tight = new SwapFile(folder, MechanismTrial.PAGE, MechanismTrial.tightSwap())) {
                MechanismTrial prompt = new MechanismTrial(seed, roomy, folder.resolve("prompt" + seed));
                MechanismTrial late = new MechanismTrial(seed, tight, folder.resolve("late" + seed));

                PagerCounts counts = prompt.run(true);

                assertThat(late.run(false)).as("%s", prompt).isEqualTo(counts);
                EnumSet.allOf(Counter.class).stream()
                        .filter(counter -> counts.get(counter) > 0)
                        .forEach(exercised::add);
            }
        }
        assertThat(EnumSet.complementOf(EnumSet.copyOf(exercised)))
                .as("all but what a live run counts")
                .containsExactly(
                        Counter.NEW_MEMORY_FAULTS,
                        Counter.GARBAGE_COLLECTIONS,
                        Counter.RESERVED_SLOTS,
                        Counter.LOCKED_PAGES,
                        Counter.IO_LOCKED_PAGES);
    }
}
