package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.cli.terminal.OutputFile;
import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.report.SourceFolders;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Sizes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run, and then its report. */
record ReportedRun(Path html, SourceFolders sources, PrintWriter err, RunReport.Kind kind) {
    private static final int FIRST_NOTICE_SECONDS = 15;

    /**
     * Rewritten code is mostly calls, which are slow to interpret and which the compilers cannot improve. So these have
     * them start sooner, inline less and compile each method once. They change nothing but the speed, and the same flags among java's arguments win.
     */
    private static final List<String> PROFILE_FLAGS = List.of(
            "-XX:FreqInlineSize=35",
            "-XX:PerMethodTrapLimit=0",
            "-XX:PerBytecodeTrapLimit=0",
            "-XX:C1MaxInlineSize=10",
            "-XX:Tier3InvocationThreshold=100",
            "-XX:Tier3BackEdgeThreshold=5000");

    /** Returns the program's exit code, or 1 if the program succeeded and the report could not be written. */
    int run(Map<Option, String> given, List<String> javaArguments) throws IOException, InterruptedException {
        // Ctrl-C is how a server is stopped, and its report is still wanted.
        CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(done::join));
        try (Workspace workspace = Workspace.temporary()) {
            Map<Option, String> options = new EnumMap<>(given);
            options.putIfAbsent(Option.JSON, workspace.file("run.json").toString());
            options.putIfAbsent(
                    kind == RunReport.Kind.PROFILE ? Option.REDUCED_TRACE : Option.TRACE,
                    workspace.file("run.vmt").toString());
            JvmFiles files = JvmFiles.of(options, "%p");
            RunReport report = new RunReport(
                    OutputFile.checked(html, files.all()),
                    RunReport.titleOf(javaArguments),
                    sources,
                    err,
                    kind,
                    given.containsKey(Option.JSON));
            if (files.all().stream().anyMatch(file -> Files.exists(file) && !Files.isRegularFile(file))) {
                throw new BadInputException("--html reads --json and --trace back, so they must be ordinary files");
            }
            FileTime earlier = files.written();
            Map<JvmFiles, @Nullable FileTime> earlierChildren = Family.existing(options);
            Process process = PagedJvm.start(
                    PagedJvm.builder(options, withTuning(javaArguments)).inheritIO());
            Thread rehearsal = kind == RunReport.Kind.PROFILE ? ShortStudy.prepare(workspace) : null;
            files = JvmFiles.of(options, Long.toString(process.pid()));
            int exitCode = await(process, files);
            if (rehearsal != null) {
                rehearsal.join();
            }
            FileTime written = files.written();
            boolean reported = written != null
                    && !written.equals(earlier)
                    && report(report, Family.of(options, files, earlierChildren));
            if (!reported && exitCode != BadInputException.EXIT_CODE) {
                err.println("vmpager: the run left no report");
            }
            return reported || exitCode != 0 ? exitCode : 1;
        } finally {
            err.flush();
            done.complete(null);
        }
    }

    /** The terminal is the program's meanwhile, so a profile speaks only now and then, and ever more seldom. */
    private int await(Process process, JvmFiles files) throws InterruptedException {
        long waited = 0;
        while (kind == RunReport.Kind.PROFILE
                && !process.waitFor(Math.max(FIRST_NOTICE_SECONDS, waited), TimeUnit.SECONDS)) {
            waited += Math.max(FIRST_NOTICE_SECONDS, waited);
            err.println("vmpager: profiling for " + waited + " s, with "
                    + Sizes.format(files.trace().toFile().length())
                    + " of trace so far; Ctrl-C stops the program and writes the report");
        }
        return process.waitFor();
    }

    private List<String> withTuning(List<String> javaArguments) {
        return kind == RunReport.Kind.PROFILE
                ? Stream.concat(PROFILE_FLAGS.stream(), javaArguments.stream()).toList()
                : javaArguments;
    }

    private boolean report(RunReport report, Family family) throws IOException {
        family.print(err);
        return report.write(family.promoteBusiest(), family.note());
    }
}
