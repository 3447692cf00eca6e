package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.agent.classfile.ClassRecords;
import dev.vmpager.internal.agent.hooks.Installation;
import dev.vmpager.internal.agent.load.ClassRewrites;
import dev.vmpager.internal.agent.load.Transformer;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.jvm.JvmClasses;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.access.Allocations;
import dev.vmpager.internal.live.requests.CurrentRun;
import dev.vmpager.internal.threads.Actor;
import java.lang.instrument.Instrumentation;
import java.util.function.Consumer;

/** Puts a live run under the running JVM: defines the bridge, then has every loaded class rewritten. */
final class Installer {
    private static final int NEWEST_KNOWN_JDK = 25;

    private Installer() {}

    static Transformer install(
            CurrentRun current,
            Instrumentation instrumentation,
            BootClasses.Defined boot,
            Consumer<Object> mbeanServerListener)
            throws ClassNotFoundException {
        LiveRun run = current.run();
        Consumer<byte[]> definer = new Consumer<>() {
            @Override
            public void accept(byte[] classFile) {
                JvmClasses.defineInBootLoader(classFile);
            }
        };
        RewriteContext rewriting = RewriteContext.of(
                run.sites, definer, run.settings().layout(), run.settings().collections(), run.mechanisms.code());
        ClassRecords records = new ClassRecords(rewriting.jdk());
        Allocations allocations = new Allocations(run);
        ClassRewrites rewrites = new ClassRewrites(rewriting, records, run, allocations);
        CachedStart start =
                new CachedStart(instrumentation, rewrites.startupCache(), CacheFile.find(boot.build(), run.settings()));
        Transformer transformer = new Transformer(instrumentation, rewrites);
        new Installation(current, allocations, rewriting, records, transformer, mbeanServerListener).install();
        // Initialised now, because later it would happen inside rewritten JDK code, which they would call back.
        for (Class<?> type : boot.classes()) {
            Class.forName(type.getName(), true, null);
        }
        loadSessionClass();
        BridgeClasses.define(boot.bridge());
        current.publish();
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

    /**
     * The compiler loads the classes in a hot method's signature. Reading class files makes the buffers' methods hot inside
     * the transformer, which is not shown what is loaded there, so the class that they name is loaded first.
     */
    private static void loadSessionClass() {
        Class.forName(Object.class.getModule(), "jdk.internal.foreign.MemorySessionImpl"); // null on JDK 17
    }
}
