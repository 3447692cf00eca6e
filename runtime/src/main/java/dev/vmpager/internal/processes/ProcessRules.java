package dev.vmpager.internal.processes;

import java.util.List;

/**
 * How processes share memory.
 *
 * @param min the frames that each process is sure of, as far as there are enough
 * @param max for {@link Scheme#MIN_MAX}, the most that one may have
 * @param grow for {@link Scheme#PFF}: a fault within this many references of the last earns a frame
 * @param shrink and one after more than this many costs a frame
 * @param window the references that make up a working set
 * @param groups the threads of a live run that form each process; none to make each thread a process
 */
public record ProcessRules(
        Scheme scheme,
        int min,
        int max,
        int grow,
        int shrink,
        int window,
        Control control,
        boolean reload,
        List<Group> groups) {

    /** Global replacement, or one of the ways to allocate frames for local replacement. */
    public enum Scheme {
        GLOBAL,
        EQUAL,
        PROPORTIONAL,
        PRIORITY,
        PFF,
        WORKING_SET,
        MIN_MAX
    }

    /** Whether there is load control, and how a thread that it has swapped out is kept from running. */
    public enum Control {
        OFF,
        /** The thread waits at its next reference, for a bounded time. */
        ON,
        /** The program sees to it. No thread waits, so no count depends on the clock. */
        COOPERATIVE
    }

    boolean loadControl() {
        return control != Control.OFF;
    }

    /** The threads whose names match a glob. */
    public record Group(String glob, int priority) {}
}
