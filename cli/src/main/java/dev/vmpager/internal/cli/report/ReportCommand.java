package dev.vmpager.internal.cli.report;

import dev.vmpager.internal.cli.terminal.OutputFile;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.report.Exports;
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
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vmpager report}: a saved run as a page, with advice. Its messages go to standard error. */
@Command(
        name = "report",
        description = "Turn a run's results and trace into a page, and advise on its worst lines.",
        footer = {
            "",
            "Examples:",
            "  vmpager run --json run.json --trace run.vmt -- -jar app.jar",
            "  vmpager report run.json -o report.html --sources src",
            "  vmpager report run.json --collapsed faults.txt"
        },
        sortOptions = false)
@SuppressWarnings("NullAway.Init")
public final class ReportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "RESULT", description = "The file that --json wrote.")
    private Path json;

    @Option(
            names = {"-o", "--html"},
            paramLabel = "FILE",
            description = "The page. Default: RESULT's name with .html, unless an export is asked for.")
    private @Nullable Path html;

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "The same run's trace. Default: RESULT's name with .vmt, if there is one.")
    private @Nullable Path trace;

    @Option(names = "--csv", paramLabel = "FILE", description = "Export the lines and the data structures.")
    private @Nullable Path csv;

    @Option(names = "--collapsed", paramLabel = "FILE", description = "Export the faults for flame-graph tools.")
    private @Nullable Path collapsed;

    @Mixin
    private SourceOptions sources;

    private final List<Path> files = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        SavedResult result = ResultFile.read(json);
        files.addAll(List.of(json, trace == null ? beside(".vmt") : trace));
        OutputFile page = output(html == null && csv == null && collapsed == null ? beside(".html") : html);
        OutputFile table = output(csv);
        OutputFile stacks = output(collapsed);
        SourceFolders folders = sources.folders(List.of());

        TraceStudy study = study(result, page == null ? TraceStudy::withoutCharts : TraceStudy::withCharts, err);
        Report report = new Report(json.getFileName().toString(), result, study, folders);
        if (table != null) {
            table.write(out -> Exports.writeCsv(report, out));
        }
        if (stacks != null) {
            stacks.write(out -> Exports.writeCollapsed(report, out));
        }
        if (page != null) {
            new Reporter(err).writePage(report, page);
        }
        return 0;
    }

    /** A trace that was named must fit. One that merely lies beside the result may be left from an earlier run. */
    private @Nullable TraceStudy study(SavedResult result, Function<Recording, TraceStudy> depth, PrintWriter err)
            throws IOException {
        if (trace != null) {
            return new Reporter(err).study(result, trace, depth);
        }
        if (!Files.exists(beside(".vmt"))) {
            err.println("vmpager: no trace, so no charts and no advice; record one with --trace " + beside(".vmt")
                    + ", or name it here with --trace");
            return null;
        }
        try {
            return new Reporter(err).study(result, beside(".vmt"), depth);
        } catch (BadInputException e) {
            err.println("vmpager: warning: not using " + e.getMessage());
            return null;
        }
    }

    private @Nullable OutputFile output(@Nullable Path file) {
        if (file == null) {
            return null;
        }
        OutputFile output = OutputFile.checked(file, files);
        files.add(file);
        return output;
    }

    private Path beside(String extension) {
        return json.resolveSibling(json.getFileName().toString().replaceFirst("(?i)\\.json$", "") + extension);
    }
}
