package dev.vmpager.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.paging.mechanisms.MechanismSettings;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.processes.ProcessRules;
import dev.vmpager.internal.processes.ProcessRules.Control;
import dev.vmpager.internal.processes.ProcessRules.Scheme;
import dev.vmpager.internal.replay.Multiprogramming.Job;
import dev.vmpager.internal.replay.Multiprogramming.Result;
import dev.vmpager.internal.replay.Multiprogramming.Timing;
import dev.vmpager.internal.result.RunResult.ProcessCounts;
import dev.vmpager.internal.trace.ReferenceKind;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** A small case of each way to share memory among processes. */
class MultiprogrammingTest {
    private static final Timing TIMING = new Timing(100, 100);

    private static Job job(int priority, int references, IntUnaryOperator pageAt) {
        ReferenceString string = new ReferenceString(1, Long.MAX_VALUE);
        for (int time = 0; time < references; time++) {
            string.reference(pageAt.applyAsInt(time), 1, ReferenceKind.READ);
        }
        string.finish();
        return new Job("job", string, priority);
    }

    private static Job loop(int pages, int references) {
        return job(1, references, time -> time % pages);
    }

    private static ProcessRules rules(Scheme scheme, int min, int max) {
        return new ProcessRules(scheme, min, max, 2, 10, 8, Control.OFF, false, List.of());
    }

    private static Result run(int frames, ProcessRules rules, List<Job> jobs, Timing timing) {
        MechanismSettings mechanisms = new MechanismSettings(null, 0, 1, 0, 0, rules.reload(), null);
        return Multiprogramming.run(jobs, PolicySpec.parse("lru"), new Machine(frames, mechanisms, rules), timing);
    }

    private static Result run(int frames, ProcessRules rules, Job... jobs) {
        return run(frames, rules, List.of(jobs), TIMING);
    }

    private static List<Integer> peaks(Result result) {
        return result.competition().processes().stream()
                .map(ProcessCounts::peakFrames)
                .toList();
    }

    private static long faults(Result result, int process) {
        return result.competition().processes().get(process).faults();
    }

    @Test
    void schedule_overlapsOneProcesssFaultWithAnothersWork() {
        // The first faults at 1 and waits until 101; the second faults at 2 and queues until 201, then runs its other
        // 49.
        Result result = run(2, rules(Scheme.GLOBAL, 1, 1), loop(1, 50), loop(1, 50));

        assertThat(result.elapsed()).isEqualTo(250);
        assertThat(result.utilisation()).isEqualTo(0.4);
    }

    /** Both processes fault at every reference, so they end together and neither inherits the other's frames. */
    @Test
    void proportional_givesTheTextbooks4And57() {
        assertThat(peaks(run(62, rules(Scheme.PROPORTIONAL, 1, 1), loop(10, 500), loop(127, 500))))
                .containsExactly(4, 57);
    }

    @Test
    void proportional_respectsTheMinimum() {
        assertThat(peaks(run(62, rules(Scheme.PROPORTIONAL, 8, 8), loop(10, 500), loop(127, 500))))
                .containsExactly(8, 54);
    }

    @Test
    void equalAndPriority_divideTheFrames() {
        Job[] jobs = {job(3, 500, time -> time % 99), job(1, 500, time -> time % 99)};

        assertThat(peaks(run(41, rules(Scheme.EQUAL, 1, 1), jobs))).containsExactly(20, 20);
        assertThat(peaks(run(40, rules(Scheme.PRIORITY, 1, 1), jobs))).containsExactly(30, 10);
    }

    @Test
    void localReplacement_shieldsASmallProcessFromAThrashingOne() {
        // The small one comes back to each of its pages only after the large one has been through memory.
        Job small = job(1, 40_000, time -> time / 500 % 8);
        Job large = loop(100, 40_000);
        Timing quickDevice = new Timing(10, 1);

        assertThat(faults(run(16, rules(Scheme.GLOBAL, 1, 1), List.of(small, large), quickDevice), 0))
                .isEqualTo(80);
        assertThat(faults(run(16, rules(Scheme.EQUAL, 1, 1), List.of(small, large), quickDevice), 0))
                .isEqualTo(8);
    }

    @Test
    void pff_growsWhileFaultsAreFrequentAndShrinksWhenTheyAreRare() {
        // A loop over 4 pages earns a frame at each first touch. Then 5 slow steps shrink the 5 frames to 1, so that
        // the last two pages, which LRU would have kept, are not both there.
        Job job = job(1, 202, time -> time < 100 ? time % 4 : time < 200 ? time / 20 : 8 + time % 2);

        Result result = run(20, rules(Scheme.PFF, 1, 1), job);

        assertThat(peaks(result)).containsExactly(4);
        assertThat(faults(result, 0)).isEqualTo(4 + 5 + 2);
    }

    @Test
    void workingSet_trimsThePagesThatHaveLeftTheWindow() {
        // At the fault on 9, only page 0 has been used in the last 8 references.
        Result result =
                run(20, rules(Scheme.WORKING_SET, 1, 1), job(1, 21, time -> time < 4 ? time : time < 20 ? 0 : 9));

        assertThat(result.counts().get(Counter.TRIMMED_PAGES)).isEqualTo(3);
    }

    @Test
    void minMax_capsAProcessAndTrimsWhenMemoryIsShort() {
        assertThat(peaks(run(20, rules(Scheme.MIN_MAX, 2, 6), loop(9, 100)))).containsExactly(6);

        // The eleventh fault finds 5 and 5 frames held, and each process gives up one of the 3 above its minimum.
        Result result = run(10, rules(Scheme.MIN_MAX, 2, 6), loop(6, 6), loop(5, 6));

        assertThat(result.counts().get(Counter.TRIMMED_PAGES)).isEqualTo(2);
    }

    @Test
    void utilisation_collapsesAsProcessesAreAddedAndLoadControlRestoresIt() {
        Random random = new Random(1);
        Job job = job(1, 20_000, time -> random.nextInt(16) + time / 4_000 * 16);
        ProcessRules plain = rules(Scheme.GLOBAL, 1, 1);
        ProcessRules control = new ProcessRules(Scheme.GLOBAL, 1, 1, 1, 1, 300, Control.ON, false, List.of());

        double one = run(64, plain, List.of(job), TIMING).utilisation();
        double three = run(64, plain, Collections.nCopies(3, job), TIMING).utilisation();
        Result eight = run(64, plain, Collections.nCopies(8, job), TIMING);
        Result controlled = run(64, control, Collections.nCopies(8, job), TIMING);

        assertThat(three).isGreaterThan(one);
        assertThat(eight.utilisation()).isLessThan(three / 5);
        assertThat(eight.competition().thrashing()).isGreaterThan(0.5);
        assertThat(controlled.utilisation()).isGreaterThan(0.9 * one);
        assertThat(controlled.counts().references()).isEqualTo(8 * 20_000);
    }

    @Test
    void reload_bringsAResumedWorkingSetBackInOneFault() {
        // Their 8 pages each do not fit in 12 frames. The first has 6 when it is swapped out, and later needs them all.
        List<Job> jobs = List.of(loop(8, 1_000), loop(8, 1_000));
        Result demand =
                run(12, new ProcessRules(Scheme.GLOBAL, 1, 1, 1, 1, 50, Control.ON, false, List.of()), jobs, TIMING);
        Result reload =
                run(12, new ProcessRules(Scheme.GLOBAL, 1, 1, 1, 1, 50, Control.ON, true, List.of()), jobs, TIMING);

        assertThat(demand.counts().get(Counter.PROCESS_SWAP_OUTS)).isEqualTo(1);
        assertThat(reload.counts().get(Counter.PREPAGED_USED)).isEqualTo(6);
        assertThat(demand.counts().faults() - reload.counts().faults()).isEqualTo(6);
    }
}
