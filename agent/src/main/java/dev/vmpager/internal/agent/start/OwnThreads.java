package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.jvm.JvmThreads;
import dev.vmpager.internal.live.LiveRun;

/** The agent's own threads, which join the JVM's, outside the program's thread groups. */
final class OwnThreads {
    private OwnThreads() {}

    static void startRecording(LiveRun run) {
        if (run.log != null) {
            Thread thread = daemon("vmpager-trace", run.log);
            JvmThreads.renumber(thread); // a trace holds the program's threads' ids
            thread.start();
        }
    }

    static void start(String name, Runnable work) {
        daemon(name, work).start();
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(JvmThreads.systemGroup(), work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Sleeps for the whole time, as a program may interrupt every thread. */
    static void sleep(long millis) {
        long end = System.nanoTime() / 1_000_000 + millis;
        for (long left = millis; left > 0; left = end - System.nanoTime() / 1_000_000) {
            try {
                Thread.sleep(left);
            } catch (InterruptedException notForUs) {
                // the loop sleeps again
            }
        }
    }
}
