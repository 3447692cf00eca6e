package dev.vmpager.internal.processes;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.paging.Counter;
import dev.vmpager.internal.paging.FrameAllocator;
import dev.vmpager.internal.paging.FrameList;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.processes.ProcessRules.Scheme;
import dev.vmpager.internal.result.RunResult.ProcessCounts;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Charges each event to the running process, and chooses whose page goes. Under local replacement each process has its
 * own instance of the policy, which hears only of its frames; under global replacement they all have the same one.
 */
@SuppressWarnings("ReferenceEquality")
public final class Processes implements FrameAllocator {
    /** Each may have a policy of its own, and a fault looks at them all. */
    public static final int MAX = 64;

    private static final int NOBODY = -1;
    private static final int FAULTS_BETWEEN_ROLL_CALLS = 64;

    private final ProcessRules rules;
    private final Frames frames;
    private final Function<Frames, ReplacementPolicy> policies;
    private final ReplacementPolicy firstPolicy;
    private final Allocation allocation;
    private final LoadControl loadControl;
    private final FrameList links;
    private final int[] owners;
    /** When each frame was last used, in its owner's time. */
    private final long[] lastUses;

    private @Nullable Pager pager;
    private Process[] all = new Process[0];
    private Process[] active = all;
    private int running;
    private long faults;
    private long changes;
    private boolean swapOutsPaused;

    /** Divides the frames, less the {@code reserve} that the pager keeps free. The first process added is running. */
    public Processes(ProcessRules rules, Frames frames, int reserve, Function<Frames, ReplacementPolicy> policies) {
        this.rules = rules;
        this.frames = frames;
        this.policies = policies;
        allocation = new Allocation(rules, frames.count() - reserve);
        loadControl = new LoadControl(frames.count() - reserve);
        links = new FrameList(frames.count());
        owners = new int[frames.count()];
        Arrays.fill(owners, NOBODY);
        lastUses = new long[frames.count()];
        firstPolicy = policies.apply(isGlobal() ? frames : new OwnFrames(frames, owners, 0));
    }

    @Override
    public void attach(Pager attached) {
        pager = attached;
        if (rules.loadControl()) {
            attached.counters().list(Counter.PROCESS_SWAP_OUTS);
        }
        if (rules.scheme() == Scheme.WORKING_SET || rules.scheme() == Scheme.MIN_MAX) {
            attached.counters().list(Counter.TRIMMED_PAGES);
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
        return all.length;
    }

    /** Makes a process. It has no claim on memory until it is admitted, or makes a reference. */
    public Process add(String name, int priority, BooleanSupplier isAlive) {
        boolean measured = rules.loadControl() || rules.scheme() == Scheme.WORKING_SET;
        Process process = new Process(
                name,
                priority,
                isAlive,
                isGlobal() || all.length == 0 ? firstPolicy : policies.apply(new OwnFrames(frames, owners, all.length)),
                new FrameList(links),
                measured ? new WorkingSetSize(rules.window(), frames.count()) : null);
        Process[] more = Arrays.copyOf(all, all.length + 1);
        more[all.length] = process;
        all = more;
        return process;
    }

    public void admit(Process process) {
        process.admitted = true;
        process.swappedOut = false;
        changed(process);
    }

    /** Charges the references from now on to {@code process}, which is swapped in at the first if it is out. */
    public void switchTo(Process process) {
        if (process != all[running]) {
            requireNonNull(pager).flush();
            running = 0;
            while (all[running] != process) {
                running++;
            }
        }
    }

    /** Ends the processes that are no longer alive, and swaps in those that now fit. */
    public void rollCall() {
        requireNonNull(pager).flush();
        for (Process process : all) {
            if (process.admitted && !process.isAlive.getAsBoolean()) {
                process.admitted = false;
                process.swappedOut = false;
                changed(process);
            }
        }
        for (Process next; (next = loadControl.toSwapIn(all, active)) != null; ) {
            admit(next);
        }
    }

    private void changed(Process changed) {
        changed.since = changes++;
        changed.quota = 0;
        Process[] listed = new Process[all.length];
        int count = 0;
        for (Process process : all) {
            if (process.isActive()) {
                listed[count++] = process;
            }
        }
        active = Arrays.copyOf(listed, count);
        allocation.rebalance(active);
    }

    private Process running() {
        Process process = all[running];
        if (!process.isActive()) {
            admit(process);
        }
        return process;
    }

    @Override
    public void onDemand(boolean firstTouch) {
        if (++faults % FAULTS_BETWEEN_ROLL_CALLS == 0) {
            rollCall();
        }
        Process process = running();
        process.size += firstTouch && !process.sizeIsDeclared ? 1 : 0;
        Process loser = rules.loadControl() && !swapOutsPaused ? loadControl.toSwapOut(process, active) : null;
        if (loser != null) {
            loser.swappedOut = true;
            loser.swapOuts++;
            requireNonNull(pager).counters().add(Counter.PROCESS_SWAP_OUTS, 1);
            changed(loser);
        }
        allocation.onFault(process, active);
        process.lastFault = process.references;
        for (int i = 0; i < process.savedCount; i++) {
            requireNonNull(pager).prepager().request(process.saved[i]);
        }
        process.savedCount = 0;
    }

    @Override
    public void onServed(int frame) {
        all[running].faults++;
        all[running].reference(frames.page(frame));
    }

    @Override
    public boolean hasSurplus() {
        return donor() != null;
    }

    /** The process that must give up a frame whether or not any is free. */
    private @Nullable Process donor() {
        for (Process process : all) {
            if (process.evictable.size() > 0 && (process.swappedOut || isTrimmed(process))) {
                return process;
            }
        }
        Process process = all[running];
        return process.evictable.size() > 0 && process.resident >= allocation.limit(process) ? process : null;
    }

    private boolean isTrimmed(Process process) {
        return process.toTrim > 0
                || (rules.scheme() == Scheme.WORKING_SET
                        && process.resident > rules.min()
                        && !isInWorkingSet(process, process.evictable.oldest()));
    }

    private boolean isInWorkingSet(Process process, int frame) {
        return process.references - lastUses[frame] < rules.window();
    }

    @Override
    public int victim() {
        Process donor = donor();
        if (donor != null && (donor.swappedOut || isTrimmed(donor))) {
            return donor.evictable.oldest();
        }
        if (isGlobal()) {
            return firstPolicy.victim();
        }
        return (donor != null ? donor : furthestOverQuota()).policy.victim();
    }

    private Process furthestOverQuota() {
        Process chosen = null;
        for (Process process : all) {
            if (process.evictable.size() > 0 && (chosen == null || excess(process) > excess(chosen))) {
                chosen = process;
            }
        }
        return requireNonNull(chosen);
    }

    private static int excess(Process process) {
        return process.admitted ? process.resident - process.quota : Integer.MAX_VALUE;
    }

    @Override
    public void onFault(long page) {
        running().policy.onFault(page);
    }

    @Override
    public void onEvict(int frame) {
        Process owner = all[owners[frame]];
        if (owner.swappedOut) {
            if (rules.reload() && isInWorkingSet(owner, frame)) {
                owner.save(frames.page(frame));
            }
        } else if (isTrimmed(owner)) {
            requireNonNull(pager).counters().add(Counter.TRIMMED_PAGES, 1);
        }
        owner.policy.onEvict(frame);
        owner.toTrim = Math.max(0, owner.toTrim - 1);
        owner.evictable.remove(frame);
        owner.resident--;
        owners[frame] = NOBODY;
    }

    @Override
    public void onLoad(int frame) {
        Process owner = all[running];
        owners[frame] = running;
        lastUses[frame] = owner.references + 1;
        owner.evictable.add(frame);
        owner.peakResident = Math.max(owner.peakResident, ++owner.resident);
        owner.policy.onLoad(frame);
    }

    @Override
    public void onHit(int frame) {
        running().reference(frames.page(frame));
        Process owner = all[owners[frame]];
        lastUses[frame] = owner.references;
        if (!frames.isPinned(frame)) {
            owner.evictable.remove(frame);
            owner.evictable.add(frame);
        }
        owner.policy.onHit(frame);
    }

    @Override
    public void onPin(int frame) {
        all[owners[frame]].evictable.remove(frame);
        all[owners[frame]].policy.onPin(frame);
    }

    @Override
    public void onUnpin(int frame) {
        Process owner = all[owners[frame]];
        lastUses[frame] = owner.references;
        owner.evictable.add(frame);
        owner.policy.onUnpin(frame);
    }

    @Override
    public long tickInterval() {
        return firstPolicy.tickInterval();
    }

    @Override
    public void onTick() {
        firstPolicy.onTick();
        for (int i = 1; i < all.length && !isGlobal(); i++) {
            all[i].policy.onTick();
        }
    }

    /** The counts of the processes that have made a reference. */
    public List<ProcessCounts> counts() {
        requireNonNull(pager).flush();
        List<ProcessCounts> counts = new ArrayList<>();
        for (Process process : all) {
            if (process.references > 0) {
                counts.add(process.counts());
            }
        }
        return counts;
    }
}
