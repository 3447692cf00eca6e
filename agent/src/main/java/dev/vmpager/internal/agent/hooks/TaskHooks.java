package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.threads.Actor;
import java.util.concurrent.CountedCompleter;

/**
 * Charges the JDK's parallel tasks to a counted line. Nothing may be added to a task, so it is the line that forked one
 * last, which is the right one unless several threads run parallel streams at once.
 */
public final class TaskHooks {
    private static volatile int lastFork;

    private TaskHooks() {}

    public static void forking(Object task) {
        if (task instanceof CountedCompleter<?>) {
            Actor actor = RunConstants.countingActor();
            lastFork = actor == null ? 0 : actor.call;
        }
    }

    /** A thread is about to run a task. Returns its {@link Actor#call}, to be put back afterwards. */
    public static int enterTask() {
        Actor actor = Actor.current();
        int enclosing = actor.call;
        if (enclosing == 0) {
            actor.call = lastFork;
        }
        return enclosing;
    }
}
