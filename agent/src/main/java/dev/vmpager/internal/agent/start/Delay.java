package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.threads.Actor;

/** Leaves the start of a run out of its results, for {@code delay=}. */
final class Delay implements Runnable {
    private final LiveRun run;
    private final Runnable atStart;
    private final long millis;
    private boolean isOver;

    private Delay(LiveRun run, long millis, Runnable atStart) {
        this.run = run;
        this.millis = millis;
        this.atStart = atStart;
    }

    /** Runs {@code atStart} when the counting begins. */
    static Delay start(LiveRun run, long millis, Runnable atStart) {
        Delay delay = new Delay(run, millis, atStart);
        run.isPaused = true;
        OwnThreads.start("vmpager-delay", delay);
        return delay;
    }

    @Override
    public void run() {
        Actor.current().housekeeping++;
        OwnThreads.sleep(millis);
        end();
    }

    /** Ends the delay now, and returns whether it was still going on. */
    synchronized boolean end() {
        if (isOver) {
            return false;
        }
        isOver = true;
        run.restart(atStart);
        return true;
    }
}
