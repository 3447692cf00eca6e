package dev.vmpager.internal.agent.start;

import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The agent's entry point. It must name no class that {@link BootClasses} is about to define. */
public final class Premain {
    static final String HEAP_TOO_SMALL =
            "the heap is too small for the agent to start; it needs about 16 MiB, so raise -Xmx";

    private static final long MIN_HEAP_BYTES = 12 << 20;

    private static boolean started;

    private Premain() {}

    public static void premain(@Nullable String options, Instrumentation instrumentation) throws Exception {
        // With two copies of the jar on the class path, both agents still run the first copy of this class.
        if (started) {
            Session.startedAgain(options == null ? "" : options);
            return;
        }
        started = true;
        if (Runtime.getRuntime().maxMemory() < MIN_HEAP_BYTES) {
            refuse(HEAP_TOO_SMALL);
        }
        try {
            Session.start(options == null ? "" : options, instrumentation, BootClasses.define(instrumentation));
        } catch (SecurityException e) {
            refuse("the security manager must grant vmpager's jar every permission: " + e.getMessage());
        }
    }

    private static void refuse(String why) {
        System.err.println("vmpager: " + why);
        System.exit(2);
    }
}
