package dev.vmpager.internal.processes;

import dev.vmpager.internal.jvm.JvmThreads;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.processes.ProcessRules.Control;
import dev.vmpager.internal.processes.ProcessRules.Group;
import dev.vmpager.internal.text.Glob;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.Scheduler;
import dev.vmpager.internal.threads.StackGuard;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Makes the threads of a live run into processes, by the names that they have when they first use the pager. */
public final class ThreadProcesses implements Scheduler {
    /** A swapped-out thread may hold a lock that the others need, so it never waits longer than this. */
    private static final long LONGEST_HOLD_NANOS = 100_000_000;
    /** Nor does it wait once the others have made no reference for this long. */
    private static final long IDLE_NANOS = 10_000_000;

    /** Then the others were probably waiting for it, and load control rests, so that such waits stay a small part of the run. */
    private static final long REST_NANOS = 10 * IDLE_NANOS;

    private static final String OTHERS = "(other threads)";

    /** The threads of one process. */
    private static final class Members implements BooleanSupplier {
        final Process process;
        private Actor[] actors = new Actor[1];
        private int count;

        Members(Processes processes, String name, int priority) {
            process = processes.add(name, priority, this);
        }

        void add(Actor actor) {
            if (count == actors.length) {
                int kept = 0;
                for (Actor member : actors) {
                    if (isAlive(member)) {
                        actors[kept++] = member;
                    }
                }
                count = kept;
                actors = Arrays.copyOf(actors, 2 * kept + 1);
            }
            actors[count++] = actor;
        }

        @Override
        public boolean getAsBoolean() {
            while (count > 0 && !isAlive(actors[count - 1])) {
                count--;
            }
            return count > 0;
        }

        private static boolean isAlive(Actor actor) {
            Thread thread = actor.get();
            return thread != null && thread.isAlive();
        }
    }

    private final Dispatcher dispatcher;
    private final Processes processes;
    private final Pager pager;
    private final Group[] groups;
    /** By group, and last the threads that are in none, or that come when there are too many processes. */
    private final @Nullable Members[] members;

    private volatile long restUntil = System.nanoTime();

    /** The current thread is running. */
    public ThreadProcesses(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        processes = dispatcher.processes();
        pager = dispatcher.pager();
        groups = processes.rules().groups().toArray(new Group[0]);
        members = new Members[groups.length + 1];
        run(Actor.current());
    }

    /** Whether load control has swapped the thread's process out. It needs no lock. */
    public static boolean isSwappedOut(Actor actor) {
        return actor.process instanceof Process process && process.isSwappedOut();
    }

    /** A virtual thread is never held, as it would keep its carrier from the threads that should run. */
    @Override
    public boolean isHeld(Actor actor) {
        return processes.rules().control() == Control.ON
                && isSwappedOut(actor)
                && !isResting()
                && !JvmThreads.isVirtual(Thread.currentThread());
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // parking and sleeping are the program's to observe
    public void hold(Actor actor) {
        long start = System.nanoTime();
        long lastProgress = start;
        long references = pager.references();
        while (isHeld(actor) && System.nanoTime() - start < LONGEST_HOLD_NANOS) {
            Thread.yield();
            if (pager.references() != references) {
                references = pager.references();
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > IDLE_NANOS) {
                restUntil = System.nanoTime() + REST_NANOS;
            }
        }
    }

    private boolean isResting() {
        return System.nanoTime() - restUntil < 0;
    }

    @Override
    public void run(Actor actor) {
        processes.setSwapOutsPaused(isResting());
        if (actor.process instanceof Process process) {
            dispatcher.switchTo(process);
            return;
        }
        StackGuard.checkDeep();
        Members joined = processFor(Thread.currentThread().getName());
        joined.add(actor);
        actor.process = joined.process;
        dispatcher.switchTo(joined.process);
        dispatcher.rollCall();
    }

    private Members processFor(String thread) {
        if (groups.length == 0 && processes.count() < Processes.MAX - 1) {
            return new Members(processes, thread, 1);
        }
        int index = 0;
        while (index < groups.length && !Glob.matches(groups[index].glob(), thread)) {
            index++;
        }
        Members found = members[index];
        if (found == null) {
            found = index < groups.length
                    ? new Members(processes, groups[index].glob(), groups[index].priority())
                    : new Members(processes, OTHERS, 1);
            members[index] = found;
        }
        return found;
    }
}
