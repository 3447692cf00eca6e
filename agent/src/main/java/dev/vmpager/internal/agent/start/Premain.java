package dev.vmpager.internal.agent.start;

import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The agent's entry point. It must name no class that {@link BootClasses} is about to define. */
public final class Premain {
    private static boolean started;

    private Premain() {}

    public static void premain(@Nullable String options, Instrumentation instrumentation) throws Exception {
        // With two copies of the jar on the class path, both agents still run the first copy of this class.
        if (started) {
            Session.startedAgain(options == null ? "" : options);
            return;
        }
        started = true;
        try {
            Session.start(options == null ? "" : options, instrumentation, BootClasses.define(instrumentation));
        } catch (SecurityException e) {
            System.err.println(
                    "vmpager: the security manager must grant vmpager's jar every permission: " + e.getMessage());
            System.exit(2);
        }
    }
}
