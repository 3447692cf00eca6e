package dev.vmpager.internal.processes;

import dev.vmpager.internal.paging.FrameAllocator;
import dev.vmpager.internal.paging.mechanisms.Prepager;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.paging.tables.FrameList;
import dev.vmpager.internal.processes.ProcessRules.Scheme;
import dev.vmpager.internal.result.RunResult.ProcessCounts;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Divides the frames among processes: charges each event to its process, and chooses whose page goes. Under local
 * replacement each process has its own instance of the policy, which hears only of its frames; under global replacement
 * they all have the same one.
 */
@SuppressWarnings("ReferenceEquality")
public final class Processes implements FrameAllocator {
    /** Each may have a policy of its own, and a fault looks at them all. */
    public static final int MAX = 64;

    private static final int FAULTS_BETWEEN_ROLL_CALLS = 64;

    private final ProcessRules rules;
    private final Frames frames;
    private final Function<Frames, ReplacementPolicy> policies;
    private final ReplacementPolicy firstPolicy;
    private final Allocation allocation;
    private final ProcessTable table;
    private final ResidentSets sets;
    private final FrameList links;

    private final Counters counters;
    private long faults;
    private boolean swapOutsPaused;

    /** Divides the frames, less the {@code reserve} that the pager keeps free. The first process added is running. */
    public Processes(
            ProcessRules rules,
            Frames frames,
            Counters counters,
            int reserve,
            Function<Frames, ReplacementPolicy> policies) {
        this.rules = rules;
        this.frames = frames;
        this.policies = policies;
        allocation = new Allocation(rules, frames.count() - reserve);
        table = new ProcessTable(allocation, new LoadControl(frames.count() - reserve));
        sets = new ResidentSets(rules, frames, table, allocation);
        links = new FrameList(frames.count());
        firstPolicy = policies.apply(isGlobal() ? frames : sets.framesOf(0));
        this.counters = counters;
        if (rules.loadControl()) {
            counters.list(Counter.PROCESS_SWAP_OUTS);
        }
        if (rules.scheme() == Scheme.WORKING_SET || rules.scheme() == Scheme.MIN_MAX) {
            counters.list(Counter.TRIMMED_PAGES);
        }
    }

    private boolean isGlobal() {
        return rules.scheme() == Scheme.GLOBAL;
    }

    ProcessRules rules() {
        return rules;
    }

    void setSwapOutsPaused(boolean paused) {
        swapOutsPaused = paused;
    }

    int count() {
        return table.all.length;
    }

    /** Makes a process. It has no claim on memory until it is admitted, or makes a reference. */
    public Process add(String name, int priority, BooleanSupplier isAlive) {
        boolean measured = rules.loadControl() || rules.scheme() == Scheme.WORKING_SET;
        int id = count();
        Process process = new Process(
                id,
                name,
                priority,
                isAlive,
                isGlobal() || id == 0 ? firstPolicy : policies.apply(sets.framesOf(id)),
                new FrameList(links),
                measured ? new WorkingSetSize(rules.window(), frames.count()) : null);
        table.add(process);
        return process;
    }

    public void admit(Process process) {
        table.admit(process);
    }

    Process running() {
        return table.running();
    }

    public void switchTo(Process process) {
        table.switchTo(process);
    }

    void rollCall() {
        table.rollCall();
    }

    @Override
    public boolean dividesFrames() {
        return true;
    }

    @Override
    public void demanded(boolean firstTouch, Prepager prepager) {
        if (++faults % FAULTS_BETWEEN_ROLL_CALLS == 0) {
            rollCall();
        }
        Process process = table.activateRunning();
        process.size += firstTouch && !process.sizeIsDeclared ? 1 : 0;
        if (rules.loadControl() && !swapOutsPaused && table.swapOutFor(process)) {
            counters.add(Counter.PROCESS_SWAP_OUTS, 1);
        }
        allocation.onFault(process, table.active);
        process.lastFault = process.references;
        for (int i = 0; i < process.savedCount; i++) {
            prepager.request(process.saved[i]);
        }
        process.savedCount = 0;
    }

    @Override
    public void served(int frame) {
        table.running().faults++;
        table.running().reference(frames.page(frame));
    }

    @Override
    public boolean hasSurplus() {
        return sets.donor() != null;
    }

    @Override
    public int victim() {
        Process donor = sets.donor();
        if (donor != null && (donor.swappedOut || sets.isTrimmed(donor))) {
            return donor.evictable.oldest();
        }
        if (isGlobal()) {
            return firstPolicy.victim();
        }
        return (donor != null ? donor : sets.furthestOverQuota()).policy.victim();
    }

    @Override
    public ReplacementPolicy runningPolicy() {
        return table.activateRunning().policy;
    }

    @Override
    public ReplacementPolicy policyOf(int frame) {
        return sets.ownerOf(frame).policy;
    }

    @Override
    public void takeBack(int frame) {
        Process owner = sets.ownerOf(frame);
        if (owner.swappedOut) {
            if (rules.reload() && sets.isInWorkingSet(owner, frame)) {
                owner.save(frames.page(frame));
            }
        } else if (sets.isTrimmed(owner)) {
            counters.add(Counter.TRIMMED_PAGES, 1);
        }

        sets.remove(owner, frame);
    }

    @Override
    public void give(int frame) {
        sets.add(table.running(), frame);
    }

    @Override
    public void used(int frame) {
        table.activateRunning().reference(frames.page(frame));
        sets.use(sets.ownerOf(frame), frame);
    }

    @Override
    public void pinned(int frame) {
        sets.pin(sets.ownerOf(frame), frame);
    }

    @Override
    public void unpinned(int frame) {
        sets.unpin(sets.ownerOf(frame), frame);
    }

    @Override
    public ReplacementPolicy anyPolicy() {
        return firstPolicy;
    }

    @Override
    public void tick() {
        firstPolicy.onTick();
        for (int i = 1; i < table.all.length && !isGlobal(); i++) {
            table.all[i].policy.onTick();
        }
    }

    List<ProcessCounts> counts() {
        List<ProcessCounts> counts = new ArrayList<>();
        for (Process process : table.all) {
            if (process.references > 0) {
                counts.add(process.counts());
            }
        }
        return counts;
    }
}
