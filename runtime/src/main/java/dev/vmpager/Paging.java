package dev.vmpager;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.requests.ColdStart;
import dev.vmpager.internal.live.requests.CurrentRun;
import dev.vmpager.internal.live.requests.DataNames;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.threads.Actor;
import java.util.function.Supplier;

/**
 * Measures parts of a program, and names its arrays and phases for the report. These methods make no references of
 * their own. Naming does nothing without the agent, so it can stay in the code.
 *
 * <pre>{@code
 * double[][] grid = Paging.name(new double[n][n], "grid");
 * Paging.phase("solve");
 * Counts counts = Paging.measureCold(() -> solve(grid));
 * }</pre>
 */
public final class Paging {
    /** Code to measure, which may throw a checked exception. */
    @FunctionalInterface
    public interface Code<E extends Throwable> {
        /** Runs the code once. */
        void run() throws E;
    }

    private Paging() {}

    /** Returns whether this JVM runs under the agent. */
    public static boolean isActive() {
        return CurrentRun.ifAny() != null;
    }

    /**
     * Runs the code with memory as it is, and returns what was counted meanwhile. Calls may be nested.
     *
     * @throws IllegalStateException without the agent, before the code runs
     */
    public static <E extends Throwable> Counts measure(Code<E> code) throws E {
        LiveRun run = liveRun();
        PagerCounts before = run.read().totals().pager();
        code.run();
        return new Counts(run.read().totals().pager().since(before));
    }

    /**
     * Evicts every page that is not pinned, and then measures the code. The write-backs of that eviction count in the
     * run's totals, but not in the result.
     *
     * @throws IllegalStateException without the agent, before the code runs
     */
    public static <E extends Throwable> Counts measureCold(Code<E> code) throws E {
        ColdStart.evictAll(liveRun());
        return measure(code);
    }

    /**
     * Lists the later references to an array under a name, and returns the array. The name covers the rows that an
     * array of arrays holds now, and arrays from one line can have different names.
     *
     * @throws IllegalArgumentException if it is not an array, or the name is blank
     */
    public static <T> T name(T array, String name) {
        if (!array.getClass().isArray()) {
            throw new IllegalArgumentException(
                    "only an array can be named, not a ".concat(array.getClass().getName()));
        }
        checkName(name);
        LiveRun run = CurrentRun.ifAny();
        if (run != null) {
            uncounted(() -> DataNames.give(run, array, name));
        }
        return array;
    }

    /**
     * Starts a phase of the run, which lasts until the next one starts or the run ends.
     *
     * @throws IllegalArgumentException if the name is blank
     */
    public static void phase(String name) {
        checkName(name);
        LiveRun run = CurrentRun.ifAny();
        if (run != null) {
            run.startPhase(name);
        }
    }

    private static void checkName(String name) {
        if (uncounted(requireNonNull(name, "name")::isBlank)) {
            throw new IllegalArgumentException("a name cannot be blank");
        }
    }

    private static LiveRun liveRun() {
        LiveRun run = CurrentRun.ifAny();
        if (run == null) {
            throw new IllegalStateException(
                    "there is nothing to measure, as this JVM has no vmpager agent; start it with -javaagent:vmpager.jar");
        }
        return run;
    }

    /** Keeps our own use of strings and collections from being charged to the program. */
    static <T> T uncounted(Supplier<T> work) {
        if (!isActive()) {
            return work.get();
        }
        Actor actor = Actor.current();
        actor.housekeeping++;
        try {
            return work.get();
        } finally {
            actor.housekeeping--;
        }
    }
}
