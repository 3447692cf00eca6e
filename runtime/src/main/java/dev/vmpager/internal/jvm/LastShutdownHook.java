package dev.vmpager.internal.jvm;

import jdk.internal.access.SharedSecrets;

/** Runs an action as the JVM shuts down, after the program's own shutdown hooks have finished. */
public final class LastShutdownHook {
    /** The JVM runs its numbered positions in order. The JDK uses 0 to 2, with the program's hooks in 1. */
    private static final int FIRST_FREE_POSITION = 3;

    private static final int LAST_POSITION = 9;

    private LastShutdownHook() {}

    public static void add(Runnable action) {
        for (int position = LAST_POSITION; position >= FIRST_FREE_POSITION; position--) {
            try {
                SharedSecrets.getJavaLangAccess().registerShutdownHook(position, false, action);
                return;
            } catch (InternalError takenByAnotherAgent) {
                // try the position before
            }
        }
        Runtime.getRuntime().addShutdownHook(new Thread(action, "vmpager-exit"));
    }
}
