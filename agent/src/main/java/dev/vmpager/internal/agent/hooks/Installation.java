package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.agent.classfile.ClassRecords;
import dev.vmpager.internal.agent.load.Transformer;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.live.access.Allocations;
import dev.vmpager.internal.live.requests.CurrentRun;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What start-up hands to {@link RunConstants}.
 *
 * @param mbeanServerListener is given the platform's {@code MBeanServer} whenever the program asks for it
 */
public record Installation(
        CurrentRun current,
        Allocations allocations,
        RewriteContext rewriting,
        ClassRecords records,
        Transformer transformer,
        Consumer<Object> mbeanServerListener) {
    static @Nullable Installation installed;

    /** Makes this the one that {@link RunConstants} is initialised from. */
    public void install() {
        installed = this;
    }
}
