package dev.vmpager.internal.live.requests;

import dev.vmpager.internal.live.LiveRun;
import org.jspecify.annotations.Nullable;

/** How the public API finds the live run, and what it may ask of it. */
public record CurrentRun(LiveRun run, PageRequests pages, Mappings mappings) {
    private static volatile @Nullable CurrentRun current;

    /** Null if the JVM has no agent. */
    public static @Nullable CurrentRun get() {
        return current;
    }

    /** The run alone, or null if the JVM has no agent. */
    public static @Nullable LiveRun ifAny() {
        CurrentRun found = current;
        return found == null ? null : found.run;
    }

    public static CurrentRun of(LiveRun run) {
        return new CurrentRun(run, new PageRequests(run), new Mappings(run));
    }

    public void publish() {
        current = this;
    }
}
