package dev.vmpager.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.BuiltIn;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.replay.ReferenceString;
import dev.vmpager.internal.replay.Replay;
import dev.vmpager.internal.trace.ReferenceKind;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A string in which the program emptied memory: at its start, at its end, twice running, and at a chunk's edge. */
class ColdStartTest {
    private static final int LENGTH = 70_000;
    private static final int FRAMES = 12;

    @ParameterizedTest
    @EnumSource(value = BuiltIn.class, mode = EnumSource.Mode.EXCLUDE, names = "OPT")
    void replay_equalsThePagerThatWasEmptied(BuiltIn builtIn) throws IOException {
        PolicySpec policy = PolicySpec.parse(builtIn.key());
        Pager live = new Pager(FRAMES, policy);
        Random random = new Random(5);
        try (ReferenceString string = new ReferenceString(1, Long.MAX_VALUE)) {
            for (int time = 0; time <= LENGTH; time++) {
                if (time % 4096 <= 1 || time == LENGTH || random.nextInt(300) == 0) {
                    live.commands.evictAll();
                    string.evictAll();
                }
                if (time < LENGTH) {
                    int page = random.nextInt(1 + random.nextInt(40));
                    boolean write = random.nextBoolean();
                    live.reference(page, write ? Access.WRITE : Access.READ);
                    string.reference(page, 1, write ? ReferenceKind.WRITE : ReferenceKind.READ);
                }
            }
            string.finish();
            PagerCounts counts = live.counts();

            assertThat(counts.evictions()).isEqualTo(counts.faults());
            assertThat(new Replay(string, policy, FRAMES).run(0)).isEqualTo(counts);
            assertThat(new Replay(string, PolicySpec.parse("opt"), FRAMES)
                            .run(0)
                            .faults())
                    .isLessThanOrEqualTo(counts.faults());
            if (builtIn == BuiltIn.LRU) {
                LruCurve curve = LruCurve.of(string);
                assertThat(curve.faults(FRAMES)).isEqualTo(counts.faults());
                assertThat(curve.writeBacks(FRAMES)).isEqualTo(counts.writeBacks());
                assertThat(curve.knee()).isBetween(1, curve.pages());
            }
        }
    }
}
