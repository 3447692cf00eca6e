package dev.vmpager.internal.processes;

import java.util.Arrays;

/** Every process, which of them are active, and which is running. The frames are divided anew at each change. */
@SuppressWarnings("ReferenceEquality")
final class ProcessTable {
    /** By {@link Process#id}. */
    Process[] all = new Process[0];

    Process[] active = all;

    private final Allocation allocation;
    private final LoadControl loadControl;
    private int running;
    private long changes;

    ProcessTable(Allocation allocation, LoadControl loadControl) {
        this.allocation = allocation;
        this.loadControl = loadControl;
    }

    void add(Process process) {
        Process[] more = Arrays.copyOf(all, all.length + 1);
        more[process.id] = process;
        all = more;
    }

    Process running() {
        return all[running];
    }

    void switchTo(Process process) {
        running = process.id;
    }

    /** The running process, which is admitted or swapped in if need be. */
    Process activateRunning() {
        Process process = all[running];
        if (!process.isActive()) {
            admit(process);
        }
        return process;
    }

    void admit(Process process) {
        process.admitted = true;
        process.swappedOut = false;
        changed(process);
    }

    /** Swaps out another process if load control says that {@code process} needs the room, and returns whether it did. */
    boolean swapOutFor(Process process) {
        Process loser = loadControl.toSwapOut(process, active);
        if (loser == null) {
            return false;
        }
        loser.swappedOut = true;
        loser.swapOuts++;
        changed(loser);
        return true;
    }

    /** Ends the processes that are no longer alive, and swaps in those that now fit. */
    void rollCall() {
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
}
