package dev.vmpager.internal.agent.start;

/** The agent's own threads, which join the JVM's, outside the program's thread groups. */
final class OwnThreads {
    private OwnThreads() {}

    static void start(String name, Runnable work) {
        ThreadGroup system = Thread.currentThread().getThreadGroup();
        while (system.getParent() != null) {
            system = system.getParent();
        }
        Thread thread = new Thread(system, work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
