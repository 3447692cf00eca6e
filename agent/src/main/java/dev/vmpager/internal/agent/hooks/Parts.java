package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.agent.classfile.ClassRecords;
import dev.vmpager.internal.agent.load.Transformer;
import dev.vmpager.internal.agent.rewrite.Toolkit;
import dev.vmpager.internal.heap.Allocations;
import dev.vmpager.internal.heap.Heap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What start-up hands to {@link Live}.
 *
 * @param mbeanServerListener is given the platform's {@code MBeanServer} whenever the program asks for it
 */
public record Parts(
        Heap heap,
        Allocations allocations,
        Toolkit toolkit,
        ClassRecords records,
        Transformer transformer,
        Consumer<Object> mbeanServerListener) {
    static @Nullable Parts installed;

    /** Makes these the parts of the one live run. */
    public void install() {
        installed = this;
    }
}
