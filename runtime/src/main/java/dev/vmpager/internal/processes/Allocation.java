package dev.vmpager.internal.processes;

import dev.vmpager.internal.processes.ProcessRules.Scheme;

/** Decides how many frames each active process is entitled to. */
final class Allocation {
    /** Trimming takes one in this many of the frames that a process has above its minimum. */
    private static final int TRIM_ONE_IN = 8;

    private final ProcessRules rules;
    private final int frames;

    Allocation(ProcessRules rules, int frames) {
        this.rules = rules;
        this.frames = frames;
    }

    /** The frames at which a process must replace its own pages, even if others are free. */
    int limit(Process process) {
        return switch (rules.scheme()) {
            case EQUAL, PROPORTIONAL, PRIORITY, PFF -> Math.max(1, process.quota);
            case MIN_MAX -> rules.max();
            case GLOBAL, WORKING_SET -> Integer.MAX_VALUE;
        };
    }

    /** The active processes, which are listed, have changed. */
    void rebalance(Process[] active) {
        switch (rules.scheme()) {
            case EQUAL, PROPORTIONAL, PRIORITY -> share(active);
            case PFF, WORKING_SET, MIN_MAX -> {
                for (Process process : active) {
                    process.quota = Math.max(process.quota, Math.min(rules.min(), frames / active.length));
                }
            }
            case GLOBAL -> {}
        }
        while (rules.scheme() == Scheme.PFF && allocated(active) > frames) {
            largest(active).quota--;
        }
    }

    /** An active process has faulted. */
    void onFault(Process process, Process[] active) {
        switch (rules.scheme()) {
            case PROPORTIONAL -> share(active);
            case PFF -> followFaultRate(process, active);
            case WORKING_SET -> process.quota = Math.max(rules.min(), process.demand());
            case MIN_MAX -> trimIfShort(process, active);
            case GLOBAL, EQUAL, PRIORITY -> {}
        }
    }

    /** Shares are rounded down. A process whose share is below the minimum gets that, and the others share the rest. */
    private void share(Process[] active) {
        int min = Math.min(rules.min(), frames / Math.max(1, active.length));
        long left = frames;
        long weights = 0;
        for (Process process : active) {
            process.quota = -1;
            weights += weight(process);
        }
        for (boolean raised = true; raised; ) {
            raised = false;
            for (Process process : active) {
                if (process.quota < 0 && left * weight(process) / weights < min) {
                    process.quota = min;
                    left -= min;
                    weights -= weight(process);
                    raised = true;
                }
            }
        }
        for (Process process : active) {
            if (process.quota < 0) {
                process.quota = (int) (left * weight(process) / weights);
            }
        }
    }

    private long weight(Process process) {
        if (rules.scheme() == Scheme.PROPORTIONAL) {
            return Math.max(1, Math.min(Integer.MAX_VALUE, process.size));
        }
        return rules.scheme() == Scheme.PRIORITY ? process.priority : 1;
    }

    /** With no frame to spare, a process can grow only at the cost of one that has more. */
    private void followFaultRate(Process process, Process[] active) {
        long interval = process.references - process.lastFault;
        if (interval > rules.shrink() && process.quota > rules.min()) {
            process.quota--;
        } else if (interval <= rules.grow() && allocated(active) < frames) {
            process.quota++;
        } else if (interval <= rules.grow() && largest(active).quota > process.quota + 1) {
            largest(active).quota--;
            process.quota++;
        }
    }

    /** Memory is not short while any of it holds the pages of processes that have ended. */
    private void trimIfShort(Process faulting, Process[] active) {
        int held = 0;
        for (Process process : active) {
            held += process.resident;
        }
        if (held >= frames && faulting.resident < rules.max()) {
            for (Process process : active) {
                process.toTrim = Math.max(0, process.resident - rules.min() + TRIM_ONE_IN - 1) / TRIM_ONE_IN;
            }
        }
    }

    private static long allocated(Process[] active) {
        long sum = 0;
        for (Process process : active) {
            sum += process.quota;
        }
        return sum;
    }

    private static Process largest(Process[] active) {
        Process largest = active[0];
        for (Process process : active) {
            largest = process.quota > largest.quota ? process : largest;
        }
        return largest;
    }
}
