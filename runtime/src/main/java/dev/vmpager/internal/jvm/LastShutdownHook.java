package dev.vmpager.internal.jvm;

import jdk.internal.access.SharedSecrets;

/** Runs an action as the JVM shuts down, after the program's own shutdown hooks have finished. */
public final class LastShutdownHook {
    /** The JVM runs its numbered slots in order. The JDK uses 0 to 2, with the program's hooks in 1. */
    private static final int FIRST_FREE_SLOT = 3;

    private static final int LAST_SLOT = 9;

    private LastShutdownHook() {}

    public static void add(Runnable action) {
        for (int slot = LAST_SLOT; slot >= FIRST_FREE_SLOT; slot--) {
            try {
                SharedSecrets.getJavaLangAccess().registerShutdownHook(slot, false, action);
                return;
            } catch (InternalError takenByAnotherAgent) {
                // try the slot before
            }
        }
        Runtime.getRuntime().addShutdownHook(new Thread(action, "vmpager-exit"));
    }
}
