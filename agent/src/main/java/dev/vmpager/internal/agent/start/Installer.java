package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.agent.classfile.ClassRecords;
import dev.vmpager.internal.agent.hooks.Installation;
import dev.vmpager.internal.agent.load.ClassRewrites;
import dev.vmpager.internal.agent.load.Guest;
import dev.vmpager.internal.agent.load.Transformer;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.jvm.JvmClasses;
import dev.vmpager.internal.jvm.JvmFlags;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.access.Allocations;
import dev.vmpager.internal.live.requests.CurrentRun;
import dev.vmpager.internal.threads.Actor;
import java.lang.instrument.Instrumentation;
import java.util.function.Consumer;

/** Puts a live run under the running JVM: defines the bridge, then has every loaded class rewritten. */
final class Installer {
    private static final int NEWEST_KNOWN_JDK = 25;

    private final RewriteContext rewriting;
    private final ClassRecords records;
    private final Allocations allocations;
    private final ClassRewrites rewrites;
    private final Transformer transformer;

    private Installer(LiveRun run, RewriteContext rewriting, Instrumentation instrumentation) {
        this.rewriting = rewriting;
        records = new ClassRecords(rewriting.jdk());
        allocations = new Allocations(run);
        rewrites = new ClassRewrites(rewriting, records, run, allocations);
        transformer = new Transformer(instrumentation, rewrites);
    }

    static Transformer install(
            CurrentRun current,
            Instrumentation instrumentation,
            BootClasses.Defined boot,
            Consumer<Object> mbeanServerListener)
            throws ClassNotFoundException {
        Installer parts = new Installer(current.run(), rewritingFor(current.run()), instrumentation);
        ClassRewrites rewrites = parts.rewrites;
        CachedStart start = new CachedStart(
                parts.transformer.lists,
                rewrites.startupCache(),
                CacheFile.find(boot.build(), current.run().settings()),
                current.run().settings().layout());
        parts.defineBridge(current, boot, mbeanServerListener);
        if (JvmFlags.hasDebugger()) {
            parts.allocations.keepArraysReal(); // a debugger reads arrays as native code does
            current.run().lock.watchForSuspension();
        }
        current.publish();
        Actor.current().favour();
        Transformer transformer = parts.transformer;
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

    /** Defines the bridge in a JVM that is running already, and rewrites nothing yet. The API stays switched off. */
    static Guest prepareGuest(CurrentRun current, Instrumentation instrumentation, BootClasses.Defined boot)
            throws ClassNotFoundException {
        Installer parts =
                new Installer(current.run(), rewritingFor(current.run()).asGuest(), instrumentation);
        parts.defineBridge(current, boot, server -> {});
        return new Guest(instrumentation, parts.rewrites, parts.transformer);
    }

    private static RewriteContext rewritingFor(LiveRun run) {
        Consumer<byte[]> definer = new Consumer<>() {
            @Override
            public void accept(byte[] classFile) {
                JvmClasses.defineInBootLoader(classFile);
            }
        };
        RewriteContext rewriting = RewriteContext.of(
                run.sites, definer, run.settings().layout(), run.settings().collections(), run.mechanisms.code());
        // A debugger could stop a thread in the middle of its lease.
        return run.mechanisms.leasesLoops() && !JvmFlags.hasDebugger() ? rewriting.withLeases() : rewriting;
    }

    private void defineBridge(CurrentRun current, BootClasses.Defined boot, Consumer<Object> mbeanServerListener)
            throws ClassNotFoundException {
        new Installation(current, allocations, rewriting, records, transformer, mbeanServerListener).install();
        // Initialised now, because later it would happen inside rewritten JDK code, which they would call back.
        for (Class<?> type : boot.classes()) {
            Class.forName(type.getName(), true, null);
        }
        loadSessionClass();
        BridgeClasses.define(boot.bridge());
        Continuations.enablePinning();
    }

    /**
     * The compiler loads the classes in a hot method's signature. Reading class files makes the buffers' methods hot inside
     * the transformer, which is not shown what is loaded there, so the class that they name is loaded first.
     */
    private static void loadSessionClass() {
        Class.forName(Object.class.getModule(), "jdk.internal.foreign.MemorySessionImpl"); // null on JDK 17
    }
}
