package dev.vmpager.internal.cli.report;

import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.cli.terminal.OutputFile;
import dev.vmpager.internal.cli.terminal.Table;
import dev.vmpager.internal.diff.Change;
import dev.vmpager.internal.diff.Comparison;
import dev.vmpager.internal.report.DiffPage;
import dev.vmpager.internal.saved.ResultFile;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.text.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vmpager diff}: what a change did to the faults. */
@Command(
        name = "diff",
        description = "Compare two runs, by method and by data structure.",
        footer = {
            "",
            "Examples:",
            "  vmpager diff before.json after.json --html diff.html",
            "  vmpager diff main.json branch.json --fail-above 5%%"
        },
        sortOptions = false)
@SuppressWarnings("NullAway.Init")
public final class DiffCommand implements Callable<Integer> {
    private static final int ROWS_SHOWN = 10;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "BEFORE", description = "A result, from --json.")
    private Path before;

    @Parameters(index = "1", paramLabel = "AFTER", description = "Another.")
    private Path after;

    @Option(
            names = {"-o", "--html"},
            paramLabel = "FILE",
            description = "Also write the comparison as a page.")
    private @Nullable Path html;

    @Option(
            names = "--fail-above",
            paramLabel = "PERCENT",
            description = "Exit with 1 if the faults rose by more than this, such as 5%%.")
    private @Nullable String failAbove;

    @Override
    public Integer call() throws IOException {
        BigDecimal limit = failAbove == null ? null : percent(failAbove);
        Comparison comparison = Comparison.of(read(before, limit), read(after, limit));
        if (html != null) {
            OutputFile.checked(html, List.of(before, after))
                    .write(page -> page.write(DiffPage.html(before.toString(), after.toString(), comparison)));
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        if (!comparison.settings().isEmpty()) {
            err.println("vmpager: warning: the configurations differ: "
                    + comparison.settings().stream()
                            .map(setting -> setting.name() + " " + setting.before() + " -> " + setting.after())
                            .collect(Collectors.joining(", ")));
        }
        if (comparison.layoutsDiffer()) {
            err.println(
                    "vmpager: warning: the layouts differ, so the runs counted different things; a change here need not be the program's");
        }
        print("Totals", comparison.totals(), out);
        printChanged("Faults by method", comparison.methods(), out);
        printChanged("Faults by data structure", comparison.data(), out);
        out.flush();
        Change faults = comparison.faults();
        if (limit != null && exceeds(faults, limit)) {
            err.println("vmpager: faults rose from " + Figures.count(faults.before()) + " to "
                    + Figures.count(faults.after()) + " (" + share(faults) + "), more than the "
                    + limit.toPlainString() + "% allowed");
            return 1;
        }
        return 0;
    }

    private SavedResult read(Path file, @Nullable BigDecimal limit) {
        SavedResult result = ResultFile.read(file);
        if (result.hasGrown()) {
            String why = file
                    + ": its memory was raised during the run, so it has fewer faults than its settings would give; for a fair comparison, profile with --grow off";
            if (limit != null) {
                throw new BadInputException(why);
            }
            spec.commandLine().getErr().println("vmpager: warning: " + why);
        }
        return result;
    }

    private static BigDecimal percent(String text) {
        if (!text.strip().matches("(\\d+\\.?\\d*|\\.\\d+) ?%|0")) {
            throw new BadInputException("--fail-above " + text + ": expected a percentage, such as 5%");
        }
        return new BigDecimal(text.replace("%", "").strip());
    }

    /** In exact arithmetic, so that a rise of just the limit passes. */
    private static boolean exceeds(Change faults, BigDecimal percent) {
        BigDecimal allowed =
                percent.multiply(BigDecimal.valueOf(faults.before())).movePointLeft(2);
        return BigDecimal.valueOf(faults.difference()).compareTo(allowed) > 0;
    }

    private static void printChanged(String heading, List<Change> changes, PrintWriter out) {
        List<Change> changed =
                changes.stream().filter(change -> change.difference() != 0).toList();
        out.println();
        if (changed.isEmpty()) {
            out.println(heading + ": no change");
            return;
        }
        print(heading, changed.subList(0, Math.min(ROWS_SHOWN, changed.size())), out);
        if (changed.size() > ROWS_SHOWN) {
            out.println("  and " + Figures.count(changed.size() - ROWS_SHOWN, "smaller change") + "; see --html");
        }
    }

    private static void print(String heading, List<Change> changes, PrintWriter out) {
        Table table = new Table(List.of("<" + heading, "before", "after", "change", ""));
        for (Change change : changes) {
            table.add(List.of(
                    "  " + change.label(),
                    Figures.count(change.before()),
                    Figures.count(change.after()),
                    (change.difference() > 0 ? "+" : "") + Figures.count(change.difference()),
                    share(change)));
        }
        table.print(out);
    }

    private static String share(Change change) {
        if (change.difference() == 0) {
            return "";
        }
        if (change.before() == 0) {
            return "new";
        }
        return (change.difference() > 0 ? "+" : "-") + Figures.percent(Math.abs(change.share()));
    }
}
