package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.cli.report.FindingsFile;
import dev.vmpager.internal.cli.report.Reporter;
import dev.vmpager.internal.cli.terminal.OutputFile;
import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.report.Report;
import dev.vmpager.internal.report.SourceFolders;
import dev.vmpager.internal.report.TraceStudy;
import dev.vmpager.internal.saved.ResultFile;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.text.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A run, and then its report. */
record ReportedRun(Path html, SourceFolders sources, PrintWriter err, Kind kind) {
    enum Kind {
        /** Advice is for the memory that the run had. */
        PLAIN,
        /** It is for a memory of our choosing, and is added to the result as its findings. */
        PROFILE
    }

    /** Returns the program's exit code, or 1 if the program succeeded and the report could not be written. */
    int run(Map<Option, String> given, List<String> javaArguments) throws IOException, InterruptedException {
        // Ctrl-C is how a server is stopped, and its report is still wanted.
        CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(done::join));
        try (Workspace workspace = Workspace.temporary()) {
            Map<Option, String> options = new EnumMap<>(given);
            options.putIfAbsent(Option.JSON, workspace.file("run.json").toString());
            options.putIfAbsent(Option.TRACE, workspace.file("run.vmt").toString());
            JvmFiles files = JvmFiles.of(options, "%p");
            OutputFile page = OutputFile.checked(html, files.both());
            if (files.both().stream().anyMatch(file -> Files.exists(file) && !Files.isRegularFile(file))) {
                throw new BadInputException("--html reads --json and --trace back, so they must be ordinary files");
            }
            FileTime earlier = files.written();
            Family family = new Family(options);
            Process process =
                    PagedJvm.start(PagedJvm.builder(options, javaArguments).inheritIO());
            int exitCode = process.waitFor();
            files = JvmFiles.of(options, Long.toString(process.pid()));
            FileTime written = files.written();
            boolean reported = written != null
                    && !written.equals(earlier)
                    && report(family.busiest(files, err), title(javaArguments), page);
            if (!reported && exitCode != BadInputException.EXIT_CODE) {
                err.println("vmpager: the run left no report");
            }
            return reported || exitCode != 0 ? exitCode : 1;
        } finally {
            err.flush();
            done.complete(null);
        }
    }

    private boolean report(JvmFiles files, String title, OutputFile page) {
        try {
            SavedResult result = ResultFile.read(files.json());
            if (kind == Kind.PROFILE) {
                result = result.asProfile();
                result.warnings().forEach(warning -> err.println("vmpager: warning: " + warning));
            }
            TraceStudy study = study(result, files.trace());
            Report report = new Report(title, result, study, sources);
            new Reporter(err).writePage(report, page);
            if (kind == Kind.PROFILE) {
                // An empty list of findings says that the program is fine, which cannot be known without the trace.
                if (study == null && result.total("references") > 0) {
                    return false;
                }
                FindingsFile.add(files.json(), report);
            }
            return true;
        } catch (IOException | BadInputException e) {
            err.println("vmpager: " + e.getMessage());
            return false;
        }
    }

    private @Nullable TraceStudy study(SavedResult result, Path trace) throws IOException {
        try {
            return new Reporter(err).study(result, trace, TraceStudy::withCharts);
        } catch (BadInputException e) {
            err.println("vmpager: warning: not using " + e.getMessage());
            return null;
        }
    }

    /** The main class, jar or source file, without the flags and arguments, which may hold secrets. */
    private static String title(List<String> javaArguments) {
        String withValue = "-cp|-classpath|-p|--(class-path|module-path|source|enable-native-access|add-\\w+)";
        for (int i = 0; i < javaArguments.size(); i++) {
            String argument = javaArguments.get(i);
            if (argument.matches(withValue)) {
                i++;
            } else if (!argument.startsWith("-")) {
                return argument.replaceFirst(".*[/\\\\]", "");
            }
        }
        return "java";
    }
}
