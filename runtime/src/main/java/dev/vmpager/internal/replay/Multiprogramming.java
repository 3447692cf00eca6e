package dev.vmpager.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.PageTable;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.processes.Dispatcher;
import dev.vmpager.internal.processes.Process;
import dev.vmpager.internal.result.RunResult.Competition;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Several traces as processes with one CPU and one paging device. They run round-robin, and one that faults is blocked
 * while the device serves it, in order of arrival. Time is counted in references.
 */
public final class Multiprogramming {
    /** Each process has its own address space. Page numbers that would not fit in it are replaced by their ids. */
    private static final int SPACE_BITS = 50;

    private static final long LARGEST_PAGE = 1L << (SPACE_BITS - 1);

    /** A trace to run. */
    public record Job(String name, ReferenceString string, int priority) {}

    /**
     * The scheduler's constants.
     *
     * @param transfer how long the device takes to read or write a page, or a cluster of them
     */
    public record Timing(long quantum, long transfer) {}

    /**
     * What a run counted.
     *
     * @param elapsed the time until the last process ended
     */
    public record Result(long elapsed, PagerCounts counts, Competition competition) {
        /** The share of the time in which the CPU ran a process. */
        public double utilisation() {
            return (double) counts.references() / Math.max(1, elapsed);
        }
    }

    private final class Task {
        final Pass pass;
        final long space;
        final Process process;
        boolean ended;
        long wakeTime;

        Task(Job job, int index) {
            pass = job.string.pass();
            space = (long) index << SPACE_BITS;
            process = dispatcher.processes().add(job.name, job.priority, () -> !ended);
            process.declareSize(job.string.distinctPages());
        }
    }

    private final Timing timing;
    private final Pager pager;
    private final Dispatcher dispatcher;
    /** With page buffering, no fault waits for a write-back. */
    private final boolean buffered;

    private final Deque<Task> ready = new ArrayDeque<>();
    /** In the order in which they will wake. */
    private final Deque<Task> blocked = new ArrayDeque<>();

    private long now;
    private long deviceIsFree;

    private Multiprogramming(PolicySpec policy, Machine machine, Timing timing) {
        this.timing = timing;
        pager = machine.newPager(policy);
        dispatcher = requireNonNull(Dispatcher.of(pager));
        buffered = machine.mechanisms().buffer() > 0;
    }

    /** Starts the jobs together on a machine that has rules for processes, and runs them to their ends. */
    public static Result run(List<Job> jobs, PolicySpec policy, Machine machine, Timing timing) {
        return new Multiprogramming(policy, machine, timing).run(jobs);
    }

    private Result run(List<Job> jobs) {
        for (Job job : jobs) {
            ready.add(new Task(job, ready.size()));
            dispatcher.processes().admit(ready.getLast().process);
        }
        while (!ready.isEmpty() || !blocked.isEmpty()) {
            wake();
            Task task = nextReady();
            if (task != null) {
                runQuantum(task);
            } else if (!blocked.isEmpty()) {
                now = blocked.getFirst().wakeTime;
            } else {
                dispatcher.rollCall();
            }
        }
        return new Result(now, pager.counts(), new Competition(pager.thrashing(), dispatcher.counts()));
    }

    private void wake() {
        while (!blocked.isEmpty() && blocked.getFirst().wakeTime <= now) {
            ready.add(blocked.remove());
        }
    }

    private @Nullable Task nextReady() {
        for (int left = ready.size(); left > 0; left--) {
            Task task = ready.remove();
            if (!task.process.isSwappedOut()) {
                return task;
            }
            ready.add(task);
        }
        return null;
    }

    private void runQuantum(Task task) {
        dispatcher.switchTo(task.process);
        for (long left = timing.quantum; left > 0; left--) {
            if (!task.pass.next()) {
                task.ended = true;
                dispatcher.rollCall();
                return;
            }
            long page =
                    task.space + (task.pass.page() < LARGEST_PAGE ? task.pass.page() : LARGEST_PAGE + task.pass.id());
            int access = task.pass.modifies() ? Access.WRITE : Access.READ;
            now++;
            if (pager.hit(page, access) == PageTable.ABSENT && fault(task, page, access)) {
                blocked.add(task);
                return;
            }
        }
        wake();
        ready.add(task);
    }

    /** Serves a fault, and returns whether the process must wait for the device. */
    private boolean fault(Task task, long page, int access) {
        long reads = pager.lookup.frameOf(page) == PageTable.ABSENT ? 1 : 0;
        long writeBacks = pager.awaitedWriteBacks();
        long clusters = pager.counters.get(Counter.WRITE_CLUSTERS);
        if (task.pass.allocates()) {
            pager.faultOnNewMemory(page);
        } else {
            pager.fault(page, access);
        }
        long awaited = reads + (buffered ? 0 : pager.awaitedWriteBacks() - writeBacks);
        task.wakeTime = Math.max(now, deviceIsFree) + awaited * timing.transfer;
        deviceIsFree = task.wakeTime + (pager.counters.get(Counter.WRITE_CLUSTERS) - clusters) * timing.transfer;
        return awaited > 0;
    }
}
