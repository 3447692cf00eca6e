package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.cli.report.AdviceText;
import dev.vmpager.internal.cli.terminal.Table;
import dev.vmpager.internal.lesson.Catalogue;
import dev.vmpager.internal.lesson.Lesson;
import dev.vmpager.internal.saved.Stacks;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.WholeFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vmpager lesson}: lists the lessons, runs one, or writes out its source. */
@Command(
        name = "lesson",
        description = "List the lessons, or run one and compare its before and after.",
        footer = {"", "Examples:", "  vmpager lesson", "  vmpager lesson 1", "  vmpager lesson 2 --export"},
        sortOptions = false)
public final class LessonCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "LESSON", description = "Its number or its class's name.")
    private @Nullable String chosen;

    @Option(
            names = "--export",
            arity = "0..1",
            fallbackValue = ".",
            paramLabel = "DIR",
            description = "Write its source to edit, here or in DIR, instead of running it.")
    private @Nullable Path export;

    @Option(names = "--keep", paramLabel = "DIR", description = "Keep each run's results and trace in DIR.")
    private @Nullable Path keep;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        if (export != null && keep != null) {
            throw new BadInputException("--export runs nothing, so there would be nothing for --keep");
        }
        if (chosen == null) {
            if (export != null || keep != null) {
                throw new BadInputException("name the lesson first, as in: vmpager lesson 1 --export");
            }
            list(out);
        } else if (export != null) {
            export(Catalogue.find(chosen), export, out);
        } else {
            run(Catalogue.find(chosen), out);
        }
        return 0;
    }

    private static void list(PrintWriter out) {
        Table table = new Table(List.of("", "<Lesson", "<Source"));
        for (Lesson lesson : Catalogue.all()) {
            table.add(List.of(Integer.toString(lesson.number()), lesson.title(), lesson.fileName()));
        }
        table.print(out);
        out.println();
        out.println("vmpager lesson N runs one; vmpager lesson N --export writes its source to edit.");
    }

    private static void export(Lesson lesson, Path folder, PrintWriter out) throws IOException {
        Path file = Workspace.kept(folder).file(lesson.fileName()).normalize();
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists and may hold your edits; move it, or use --export DIR");
        }
        try {
            WholeFile.write(file, source -> source.write(lesson.exported()));
        } catch (IOException e) {
            throw new BadInputException("cannot write " + file + ": " + BadInputException.reason(e), e);
        }
        out.println("Wrote " + file + ". Run it from its folder:");
        new LessonText(lesson, out).printCommands();
    }

    private void run(Lesson lesson, PrintWriter out) throws IOException, InterruptedException {
        try (Workspace workspace = keep == null ? Workspace.temporary() : Workspace.kept(keep)) {
            LessonText text = new LessonText(lesson, out);
            text.printIntroduction();
            List<LessonRun> runs = LessonRun.all(lesson, workspace);
            text.printComparison(runs);
            for (LessonRun run : lesson.isAboutAMechanism() ? List.<LessonRun>of() : runs) {
                AdviceText.print("Advice on \"" + run.variant().label() + "\"", run.advice(), Stacks.NONE, out);
            }
            text.printQuestions();
            out.println();
            out.println(
                    keep == null
                            ? "Next: --export writes the source to edit; --keep DIR keeps the runs for a report."
                            : "Next: vmpager report " + runs.get(0).json() + System.lineSeparator()
                                    + "      vmpager diff " + runs.get(0).json() + " "
                                    + runs.get(runs.size() - 1).json());
        }
    }
}
