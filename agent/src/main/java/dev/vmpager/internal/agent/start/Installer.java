package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.agent.classfile.ClassRecords;
import dev.vmpager.internal.agent.hooks.Parts;
import dev.vmpager.internal.agent.load.ClassRewrites;
import dev.vmpager.internal.agent.load.Transformer;
import dev.vmpager.internal.agent.rewrite.Toolkit;
import dev.vmpager.internal.heap.Allocations;
import dev.vmpager.internal.heap.CurrentHeap;
import dev.vmpager.internal.heap.Heap;
import dev.vmpager.internal.jvm.JvmClasses;
import dev.vmpager.internal.threads.Actor;
import java.lang.instrument.Instrumentation;
import java.util.function.Consumer;

/** Puts a heap under the running JVM: defines the bridge, then has every loaded class rewritten. */
final class Installer {
    private static final int NEWEST_KNOWN_JDK = 25;

    private Installer() {}

    static Transformer install(
            Heap heap, Instrumentation instrumentation, BootClasses.Defined boot, Consumer<Object> mbeanServerListener)
            throws ClassNotFoundException {
        Consumer<byte[]> definer = new Consumer<>() {
            @Override
            public void accept(byte[] classFile) {
                JvmClasses.defineInBootLoader(classFile);
            }
        };
        Toolkit toolkit = Toolkit.of(heap.sites, definer, heap.settings().collections(), heap.mechanisms.code());
        ClassRecords records = new ClassRecords(toolkit.jdk());
        Allocations allocations = new Allocations(heap);
        ClassRewrites rewrites = new ClassRewrites(toolkit, records, heap, allocations);
        CachedStart start = new CachedStart(
                instrumentation,
                rewrites.startupCache(),
                CacheFile.find(boot.build(), heap.settings().collections()));
        Transformer transformer = new Transformer(instrumentation, rewrites);
        new Parts(heap, allocations, toolkit, records, transformer, mbeanServerListener).install();
        // Initialised now, because later it would happen inside rewritten JDK code, which they would call back.
        for (Class<?> type : boot.classes()) {
            Class.forName(type.getName(), true, null);
        }
        BridgeClasses.define(boot.bridge());
        CurrentHeap.set(heap);
        Actor.current().favour();
        transformer.install();
        start.finish();
        if (Runtime.version().feature() > NEWEST_KNOWN_JDK) {
            rewrites.giveUpStandIns("JDK " + Runtime.version().feature() + " is newer than vmpager knows");
        } else if (!rewrites.missingPatches().isEmpty()) {
            rewrites.giveUpStandIns(
                    "This JDK's internals are not as expected (no place for " + rewrites.missingPatches() + ")");
        }
        return transformer;
    }
}
