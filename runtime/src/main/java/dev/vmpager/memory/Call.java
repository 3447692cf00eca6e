package dev.vmpager.memory;

import dev.vmpager.internal.live.requests.CurrentRun;
import dev.vmpager.internal.sites.CodeMethod;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import java.lang.StackWalker.StackFrame;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** A call of this package in a live run. While it is open, the JDK's work is kept out of the counts. */
final class Call implements AutoCloseable {
    private final CurrentRun current;
    private final Actor actor = Actor.current();

    /** A class of its own, so that it is initialised within a call. */
    private static final class Lines {
        static final Map<String, Site> SITES = new ConcurrentHashMap<>();
    }

    Call(CurrentRun current) {
        this.current = current;
        actor.housekeeping++;
    }

    CurrentRun current() {
        return current;
    }

    /** The line that made the call. */
    Site site() {
        StackFrame caller = StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> !frame.getClassName().startsWith("dev.vmpager.memory."))
                        .findFirst())
                .orElseThrow();
        return Lines.SITES.computeIfAbsent(caller.toString(), line -> newSite(caller));
    }

    private Site newSite(StackFrame caller) {
        CodeMethod method = new CodeMethod(
                caller.getClassName(),
                Objects.requireNonNullElse(caller.getFileName(), ""),
                caller.getMethodName(),
                "()V",
                null);
        return current.run().sites.get(current.run().sites.add(method, Math.max(0, caller.getLineNumber()), 0, null));
    }

    @Override
    public void close() {
        actor.housekeeping--;
    }
}
