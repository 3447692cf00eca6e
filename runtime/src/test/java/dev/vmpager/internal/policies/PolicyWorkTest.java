package dev.vmpager.internal.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.Pinning;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a policy costs, counted in questions to the frame table and in bytes, not in time. */
class PolicyWorkTest {
    private static final int FRAMES = 2000;
    private static final int REFERENCES = 20_000;

    private static ReplacementPolicy create(BuiltIn policy, Frames frames) {
        return policy == BuiltIn.OPT
                ? PolicySpec.optimal(frames, page -> frames.now() + page)
                : PolicySpec.parse(policy.key()).apply(frames);
    }

    private static void drive(Pager pager, Random random) {
        for (int i = 0; i < REFERENCES; i++) {
            pager.reference(FRAMES + random.nextInt(FRAMES), i % 3 == 0 ? Access.WRITE : Access.READ);
        }
    }

    @ParameterizedTest
    @EnumSource(BuiltIn.class)
    void faults_withHalfOfMemoryPinned_doNotScanTheFrames(BuiltIn policy) {
        long[] questions = new long[1];
        Pager pager = new Pager(
                FRAMES,
                frames -> create(policy, (Frames) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {Frames.class}, (proxy, method, arguments) -> {
                            questions[0]++;
                            return method.invoke(frames, arguments);
                        })));
        LongStream.range(0, FRAMES / 2).forEach(page -> Pinning.pin(pager, page));

        drive(pager, new Random(1));

        assertThat(pager.counts().faults()).isGreaterThan(REFERENCES / 3);
        assertThat(questions[0] / REFERENCES).isLessThan(30);
    }

    @ParameterizedTest
    @EnumSource(BuiltIn.class)
    void hitsAndFaults_allocateNothing(BuiltIn policy) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Pager pager = new Pager(FRAMES / 2, frames -> create(policy, frames));
        Random random = new Random(1);
        drive(pager, random);

        long before = threads.getCurrentThreadAllocatedBytes();
        drive(pager, random);

        // One object for each fault would be over 100,000 bytes.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4096);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 63, 64, 65, 4095, 4096, 4097, 262_144, 300_000})
    void frameRing_findsWhatAScanWould(int frames) {
        Random random = new Random(frames);
        FrameRing ring = new FrameRing(frames);
        BitSet model = new BitSet();
        for (int step = 0; step < 3000; step++) {
            int hand = step % 7 == 0 ? frames - 1 : random.nextInt(frames);
            int found = model.nextSetBit(hand) >= 0 ? model.nextSetBit(hand) : model.nextSetBit(0);
            assertThat(ring.firstFrom(hand)).isEqualTo(found);
            if (found >= 0 && random.nextBoolean()) {
                ring.remove(found);
                model.clear(found);
            } else {
                ring.add(hand);
                model.set(hand);
            }
        }
    }
}
