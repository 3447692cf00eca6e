package dev.vmpager.internal.replay;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.NextUse;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.processes.Processes;
import org.jspecify.annotations.Nullable;

/** One policy with one number of frames, run over a reference string by the pager that serves live runs. */
public final class Replay {
    private final ReferenceString string;
    private final PolicySpec policy;
    private final Machine machine;
    private volatile @Nullable Pass pass;
    private volatile long done;

    public Replay(ReferenceString string, PolicySpec policy, int frames) {
        this(string, policy, Machine.of(frames));
    }

    public Replay(ReferenceString string, PolicySpec policy, Machine machine) {
        this.string = string;
        this.policy = policy;
        this.machine = machine;
    }

    /** An empty pager that is ready for one pass over the string. */
    public Pager newPager() {
        if (policy.needsFuture()) {
            NextUse future = string.future();
            return machine.newPager(table -> PolicySpec.optimal(table, future));
        }
        Pager pager = machine.newPager(policy);
        if (pager.allocator instanceof Processes processes) {
            processes.add("trace", 1, () -> true);
        }
        return pager;
    }

    /** Replays the whole string, and returns what was counted after the first {@code warmup} references. */
    public PagerCounts run(long warmup) {
        Pager pager = newPager();
        Pass references = string.pass();
        pass = references;
        for (long i = 0; i < warmup && references.next(); i++) {
            references.applyTo(pager);
        }
        PagerCounts warm = pager.counts();
        while (references.next()) {
            references.applyTo(pager);
        }
        if (references.isColdStart()) {
            pager.commands.evictAll();
        }
        pager.flush(); // as a live run does at its end, and a policy may clean pages when it hears
        done = pager.references();
        pass = null; // a sweep keeps thousands of replays, but not their buffers
        return pager.counts().since(warm);
    }

    /** The references replayed so far, roughly. Any thread may ask. */
    public long progress() {
        Pass current = pass;
        return current == null ? done : current.progress();
    }
}
