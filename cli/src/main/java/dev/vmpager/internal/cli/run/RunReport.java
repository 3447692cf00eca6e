package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.cli.report.FindingsFile;
import dev.vmpager.internal.cli.report.Reporter;
import dev.vmpager.internal.cli.terminal.OutputFile;
import dev.vmpager.internal.report.Report;
import dev.vmpager.internal.report.SourceFolders;
import dev.vmpager.internal.report.TraceStudy;
import dev.vmpager.internal.saved.ResultFile;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.text.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the files that a run has left into its page. */
record RunReport(
        OutputFile page, String title, SourceFolders sources, PrintWriter err, Kind kind, boolean keepsResult) {
    enum Kind {
        /** Advice is for the memory that the run had. */
        PLAIN,
        /** It is for a memory of our choosing, and is added to the result as its findings. */
        PROFILE
    }

    /** Returns whether that succeeded. If not, it has said why. */
    boolean write(JvmFiles files, String note) {
        try {
            SavedResult result = ResultFile.read(files.json()).withNote(note);
            if (kind == Kind.PROFILE) {
                ShortStudy.begin(result.total("faults"));
                result = result.asProfile();
                result.warnings().forEach(warning -> err.println("vmpager: warning: " + warning));
                if (result.total("references") == 0) {
                    err.println("vmpager: warning: no references were counted, so this says nothing of the program");
                }
            }
            TraceStudy study = study(result, files.trace());
            Report report = new Report(title, result, study, sources);
            new Reporter(err).writePage(report, page);
            if (kind == Kind.PROFILE) {
                // An empty list of findings says that the program is fine, which cannot be known without the trace.
                if (study == null && result.total("references") > 0) {
                    return false;
                }
                if (keepsResult) {
                    FindingsFile.add(files.json(), report);
                }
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
    static String titleOf(List<String> javaArguments) {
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
