package dev.vmpager.internal.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.PagerSetup;
import dev.vmpager.internal.paging.Pinning;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.Backing;
import dev.vmpager.internal.replay.ReferenceString;
import dev.vmpager.internal.replay.Replay;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyPropertyTest {
    /** A seeded string with repeats, loops and a skewed choice of pages, of which a third are writes. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Workload(long[] pages, boolean[] writes, ReferenceString string) {
        static Workload of(Random random, int distinct, int length) {
            long[] pages = new long[length];
            boolean[] writes = new boolean[length];
            ReferenceString string = new ReferenceString(1, Long.MAX_VALUE);
            int onward = random.nextInt(90);
            for (int i = 0; i < length; i++) {
                pages[i] = i > 0 && random.nextInt(100) < onward
                        ? (pages[i - 1] + random.nextInt(2)) % distinct
                        : random.nextInt(1 + random.nextInt(distinct));
                writes[i] = random.nextInt(3) == 0;
                string.reference(pages[i], 1, writes[i] ? ReferenceKind.WRITE : ReferenceKind.READ);
            }
            string.finish();
            return new Workload(pages, writes, string);
        }

        long faults(String policy, int frames) {
            return new Replay(string, PolicySpec.parse(policy), frames).run(0).faults();
        }

        int access(int index) {
            return writes[index] ? Access.WRITE : Access.READ;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "opt",
                "fifo",
                "lru",
                "mru",
                "second-chance",
                "clock",
                "enhanced-clock",
                "nru",
                "nfu",
                "aging",
                "lfu",
                "lfu-window",
                "mfu",
                "working-set",
                "wsclock",
                "two-handed-clock",
                "linux"
            })
    void textbookPolicy_choosesTheNaiveModelsVictims(String name) {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed * 7919L);
            int frames = 1 + random.nextInt(seed % 10 == 0 ? 150 : 9);
            Workload work = Workload.of(random, 2 + frames + random.nextInt(2 * frames), 1500);
            Map<String, Long> parameters = new HashMap<>();
            StringBuilder text = new StringBuilder(name);
            for (Parameter parameter : BuiltIn.named(name).parameters()) {
                long value = parameter.defaultFor(frames);
                if (random.nextBoolean()) {
                    value = random.nextLong(parameter.min(), Math.min(parameter.max(), 4L * frames) + 1);
                    text.append(':').append(parameter.key()).append('=').append(value);
                }
                parameters.put(parameter.key(), value);
            }
            Pager pager = new Replay(work.string, PolicySpec.parse(text.toString()), frames).newPager();
            TextbookModel model = new TextbookModel(name, parameters, frames, work.pages);

            int[] real = new int[work.pages.length];
            int[] expected = new int[work.pages.length];
            Arrays.setAll(real, i -> pager.reference(work.pages[i], work.access(i)));
            Arrays.setAll(expected, i -> model.next(work.writes[i]));

            assertThat(real).as("%s, seed %d", text, seed).isEqualTo(expected);
            assertThat(pager.awaitedWriteBacks()).as("%s, seed %d", text, seed).isEqualTo(model.writeBacks);
        }
    }

    @Test
    void everyPolicy_faultsAtLeastAsOftenAsOpt() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed * 7919L);
            Workload work = Workload.of(random, 2 + random.nextInt(60), 2000);
            int frames = 1 + random.nextInt(40);
            long best = work.faults("opt", frames);
            for (String policy : BuiltIn.keys()) {
                assertThat(work.faults(policy, frames))
                        .as("%s, seed %d", policy, seed)
                        .isGreaterThanOrEqualTo(best);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lru", "opt"})
    void stackPolicy_neverFaultsMoreWithMoreFrames(String policy) {
        for (int seed = 0; seed < 30; seed++) {
            Workload work = Workload.of(new Random(seed * 7919L), 30, 1000);

            assertThat(IntStream.rangeClosed(1, 31).mapToObj(frames -> work.faults(policy, frames)))
                    .isSortedAccordingTo(Comparator.reverseOrder())
                    .endsWith((long) work.string.distinctPages());
        }
    }

    @ParameterizedTest
    @EnumSource(BuiltIn.class)
    void pinnedPage_isNeverEvicted(BuiltIn policy) {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed * 7919L);
            int frames = 2 + random.nextInt(20);
            Workload work = Workload.of(random, 3 * frames, 1500);
            Pager pager = new Replay(work.string, PolicySpec.parse(policy.key()), frames).newPager();
            Map<Long, Integer> pinned = new LinkedHashMap<>();
            for (int i = 0; i < work.pages.length; i++) {
                long page = work.pages[i];
                if (random.nextInt(5) == 0 && pinned.size() < frames - 1 && !pinned.containsKey(page)) {
                    pinned.put(page, Pinning.pin(pager, page));
                } else {
                    pager.reference(page, work.access(i));
                }
                assertThat(pinned.keySet().stream().allMatch(held -> pager.lookup.frameOf(held) == pinned.get(held)))
                        .isTrue();
                if (random.nextInt(5 + seed % 4) == 0 && !pinned.isEmpty()) {
                    long released = List.copyOf(pinned.keySet()).get(random.nextInt(pinned.size()));
                    pinned.remove(released);
                    Pinning.unpin(pager, released);
                }
            }
            assertThat(pager.counts().evictions()).isPositive();
        }
    }

    @ParameterizedTest
    @EnumSource(BuiltIn.class)
    void fault_triedAgainAfterSwapWasFull_countsTheSame(BuiltIn policy) {
        Random random = new Random(1);
        Workload work = Workload.of(random, 300, 5000);
        Function<Frames, ReplacementPolicy> factory = policy == BuiltIn.OPT
                ? frames -> PolicySpec.optimal(frames, work.string.future())
                : PolicySpec.parse(policy.key());
        Pager pager = new Pager(PagerSetup.plain(20, factory, new FlakySwap()));

        int failures = 0;
        for (int i = 0; i < work.pages.length; ) {
            try {
                pager.reference(work.pages[i], work.access(i));
                i++;
            } catch (FlakySwap.Full e) {
                failures++;
            }
        }

        assertThat(failures).isPositive();
        assertThat(pager.counts()).isEqualTo(new Replay(work.string, PolicySpec.parse(policy.key()), 20).run(0));
    }

    /** Is full at every other attempt. */
    private static final class FlakySwap implements Backing {
        static final class Full extends RuntimeException {}

        private int attempts;

        @Override
        public int allocateSlot() {
            if (attempts++ % 2 == 0) {
                throw new Full();
            }
            return 0;
        }

        @Override
        public void zero(int frame) {}

        @Override
        public void readIn(int slot, int frame) {}

        @Override
        public void writeOut(int frame, int slot) {}

        @Override
        public void freeSlot(int slot) {}
    }
}
