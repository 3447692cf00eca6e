package dev.vmpager.internal.agent.jdk;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Keeps the optimising compiler away from the rewriter, and from other code that runs once for a class or a run.
 * Otherwise it spends more than half of a short run on ASM's large methods, while the hit path and the program wait in
 * its queue. It also keeps the rare paths of recording out of the loop that encodes references. HotSpot takes such
 * directives only from a file.
 */
public final class CompilerHints {

    private static final String DIRECTIVES = """
        [{match: ["dev/vmpager/internal/shaded/asm/*.*", "dev/vmpager/internal/agent/classfile/*.*",
                  "dev/vmpager/internal/agent/jdk/*.*", "dev/vmpager/internal/agent/load/*.*",
                  "dev/vmpager/internal/agent/cache/*.*",
                  "dev/vmpager/internal/agent/rewrite/*.*", "dev/vmpager/internal/objects/model/ClassLayout*.*",
                  "dev/vmpager/internal/result/*.*", "dev/vmpager/internal/sites/Tally*.*",
                  "dev/vmpager/internal/shaded/gson/*.*", "dev/vmpager/internal/agent/start/BootClasses.*",
                      "dev/vmpager/internal/sites/StackSamples.*", "dev/vmpager/internal/trace/TraceTables.*",
                      "dev/vmpager/internal/agent/hooks/CountedHooks.element",
                      "dev/vmpager/internal/agent/hooks/RealArrayHooks.primitive",
                      "dev/vmpager/internal/agent/hooks/RealArrayHooks.element",
                      "dev/vmpager/internal/agent/hooks/RealArrayHooks.outside",
                      "dev/vmpager/internal/agent/hooks/RealHooks.bytes"],
          c2: {Exclude: true}},
         {match: ["dev/vmpager/internal/trace/*.*", "dev/vmpager/internal/agent/start/TraceRecorder.*"],
          inline: ["-*.add*", "-*.putRecord", "-*.endBlock", "-*.copyOf"]}]
        """;

    private CompilerHints() {}

    /** It only affects speed, so it may fail. */
    public static void apply(Instrumentation instrumentation, Path scratchFolder) {
        DiagnosticCommands commands = DiagnosticCommands.open(instrumentation);
        if (commands == null) {
            return;
        }
        Path file = scratchFolder.resolve("vmpager-" + Long.toHexString(System.nanoTime()) + ".json");
        try {

            Files.write(file, DIRECTIVES.getBytes(StandardCharsets.UTF_8), StandardOpenOption.CREATE_NEW);
            try {
                commands.run("Compiler.directives_add \"" + file + "\"");
            } finally {
                Files.delete(file);
            }
        } catch (ReflectiveOperationException | IOException unavailable) {
            // the run is merely slower
        }
    }
}
