package dev.vmpager.internal.agent.load;

import dev.vmpager.internal.threads.Actor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Makes vmpager the last to transform a class, whatever the order of the agents. A transformer that comes after it is
 * shown the class file as vmpager got it, and what that returns is rewritten afresh. Otherwise the code that it adds would
 * see stand-ins as empty, and a class file that it swaps in would lack the added fields.
 */
public final class LaterAgents {
    /** A class file before and after rewriting. Each thread keeps its latest. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Handover(byte[] input, byte[] output) {}

    private LaterAgents() {}

    static void remember(Actor actor, byte[] input, byte @Nullable [] output) {
        actor.lastRewrite = new Handover(input, output == null ? input : output);
    }

    /** Something other than null if {@code classFile} is what vmpager has just produced on this thread. */
    public static @Nullable Object handoverOf(byte[] classFile) {
        return Actor.current().lastRewrite instanceof Handover last && Arrays.equals(last.output(), classFile)
                ? last
                : null;
    }

    /** Whether an agent that comes before vmpager was mistaken for a later one, so that the work is already done. */
    static boolean isRewritten(byte[] classFile) {
        return handoverOf(classFile) instanceof Handover last && last.input() != last.output();
    }

    /** The class file to show to another agent. */
    public static byte[] inputFor(byte[] classFile, @Nullable Object handover) {
        return handover instanceof Handover last ? last.input().clone() : classFile;
    }

    /** Another agent changed nothing, but the classes that it loaded meanwhile have displaced the handover. */
    static void restore(Object handover) {
        Actor.current().lastRewrite = handover;
    }
}
