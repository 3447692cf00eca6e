package dev.vmpager.internal.processes;

import org.jspecify.annotations.Nullable;

/** Denning's rule: the working sets of the active processes must fit in memory together. */
@SuppressWarnings("ReferenceEquality")
final class LoadControl {
    private final int frames;

    LoadControl(int frames) {
        this.frames = frames;
    }

    /**
     * The process to swap out so that {@code running} can go on, if one must go: of those with no higher priority the
     * lowest, and of equals the one that has been in longest.
     */
    @Nullable
    Process toSwapOut(Process running, Process[] active) {
        if (demand(active) <= frames) {
            return null;
        }
        Process chosen = null;
        for (Process process : active) {
            if (process != running
                    && process.priority <= running.priority
                    && (chosen == null
                            || process.priority < chosen.priority
                            || (process.priority == chosen.priority && process.since < chosen.since))) {
                chosen = process;
            }
        }
        return chosen;
    }

    /** The process that has been out longest, if it fits now or nothing else can run. */
    @Nullable
    Process toSwapIn(Process[] all, Process[] active) {
        Process next = null;
        for (Process process : all) {
            if (process.swappedOut && (next == null || process.since < next.since)) {
                next = process;
            }
        }
        return next != null && (active.length == 0 || demand(active) + next.demand() <= frames) ? next : null;
    }

    private static long demand(Process[] active) {
        long sum = 0;
        for (Process process : active) {
            sum += process.demand();
        }
        return sum;
    }
}
