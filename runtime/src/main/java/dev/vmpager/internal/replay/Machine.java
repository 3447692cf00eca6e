package dev.vmpager.internal.replay;

import dev.vmpager.internal.paging.Backing;
import dev.vmpager.internal.paging.Counters;
import dev.vmpager.internal.paging.Mechanisms;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.Tlb;
import dev.vmpager.internal.processes.ProcessRules;
import dev.vmpager.internal.processes.Processes;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The memory that a replay runs in, with its mechanisms. */
public record Machine(
        int frames, Mechanisms mechanisms, @Nullable ProcessRules processes) {
    /** Plain demand paging. */
    public static Machine of(int frames) {
        return new Machine(frames, Mechanisms.NONE, null);
    }

    /** If there are rules for processes, the pager's policy is a {@link Processes} that has none yet. */
    Pager newPager(Function<Frames, ReplacementPolicy> policy) {
        Pager pager = new Pager(
                frames,
                processes == null ? policy : table -> new Processes(processes, table, mechanisms.reserve(), policy),
                Backing.NONE,
                () -> {},
                mechanisms,
                new Counters());
        Tlb tlb = pager.tlb();
        if (tlb != null) {
            tlb.offerHugePages(0, Long.MAX_VALUE); // a trace does not say where its large arrays are
        }
        return pager;
    }
}
