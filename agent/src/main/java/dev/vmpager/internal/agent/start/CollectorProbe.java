package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.objects.real.JvmProbe;
import dev.vmpager.internal.text.BadInputException;
import java.lang.instrument.Instrumentation;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/** Answers the real layout's questions about this JVM, if its collector is one whose addresses can be read. */
final class CollectorProbe implements JvmProbe {
    /** How the names of the readable collectors' parts start: Serial, Parallel, G1 and Epsilon. */
    private static final List<String> READABLE = List.of("Copy", "MarkSweepCompact", "PS ", "G1 ", "Epsilon");

    private final Instrumentation instrumentation;
    private final GarbageCollectorMXBean[] collectors;

    private CollectorProbe(Instrumentation instrumentation, List<GarbageCollectorMXBean> collectors) {
        this.instrumentation = instrumentation;
        this.collectors = collectors.toArray(new GarbageCollectorMXBean[0]);
    }

    /** Throws a {@link BadInputException} if the real layout cannot be had. */
    static JvmProbe of(Instrumentation instrumentation) {
        if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
            throw new BadInputException(
                    "layout=real: it asks the module java.management about the collector, and this JVM lacks that; add --add-modules java.management");
        }
        List<GarbageCollectorMXBean> moving = new ArrayList<>();
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            if (!isReadable(collector.getName())) {
                throw new BadInputException(
                        "layout=real: " + collector.getName().split(" ", 2)[0]
                                + " moves objects while the program runs, so their addresses cannot be read;"
                                + " run with -XX:+UseG1GC, -XX:+UseParallelGC or -XX:+UseSerialGC");
            }
            if (!collector.getName().contains("Concurrent")) { // G1's marking pauses, which move nothing
                moving.add(collector);
            }
        }
        JvmProbe probe = new CollectorProbe(instrumentation, moving);
        probe.sizeOf(probe); // links the native method, outside the pager's lock
        return probe;
    }

    private static boolean isReadable(String name) {
        for (String start : READABLE) {
            if (name.startsWith(start)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public long sizeOf(Object object) {
        return instrumentation.getObjectSize(object);
    }

    @Override
    public long collections() {
        long sum = 0;
        for (GarbageCollectorMXBean collector : collectors) {
            sum += collector.getCollectionCount();
        }
        return sum;
    }
}
