package dev.vmpager.internal.cli.report;

import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.cli.terminal.OutputFile;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.report.Report;
import dev.vmpager.internal.report.TraceStudy;
import dev.vmpager.internal.saved.SavedResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The steps that {@code report} and {@code run --html} share, with their messages on {@code err}. */
public record Reporter(PrintWriter err) {
    /** Writes the page, and prints its advice. */
    public void writePage(Report report, OutputFile page) throws IOException {
        page.write(out -> out.write(report.html()));
        TraceStudy study = report.study();
        if (study != null && !study.advice().isEmpty()) {
            AdviceText.print("Advice", study.advice(), err);
            err.println();
        }
        err.println("vmpager: wrote " + page.path());
    }

    /** Null for a run with nothing to study. */
    public @Nullable TraceStudy study(SavedResult result, Path trace, Function<Recording, TraceStudy> depth)
            throws IOException {
        try (Recording recording = Recording.open(result, trace)) {
            if (recording.string().length() > 20_000_000) {
                err.println("vmpager: replaying " + Figures.count(result.total("references"), "reference") + "...");
            }
            return recording.string().length() == 0 ? null : depth.apply(recording);
        }
    }
}
