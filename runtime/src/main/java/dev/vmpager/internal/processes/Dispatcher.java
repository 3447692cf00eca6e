package dev.vmpager.internal.processes;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.result.RunResult.ProcessCounts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Switches a pager between its processes. The pager first reports its pending hits, which belong to the one that was running. */
public record Dispatcher(Pager pager, Processes processes) {
    /** Null if the pager has no processes. */
    public static @Nullable Dispatcher of(Pager pager) {
        return pager.allocator instanceof Processes processes ? new Dispatcher(pager, processes) : null;
    }

    /** Charges the references from now on to {@code process}, which is swapped in at the first if it is out. */
    @SuppressWarnings({"ReferenceEquality", "JavaLangClash"})
    public void switchTo(Process process) {
        if (process != processes.running()) {
            pager.flush();
            processes.switchTo(process);
        }
    }

    /** Ends the processes that are no longer alive, and swaps in those that now fit. */
    public void rollCall() {
        pager.flush();
        processes.rollCall();
    }

    /** The counts of the processes that have made a reference. */
    public List<ProcessCounts> counts() {
        pager.flush();
        return processes.counts();
    }
}
