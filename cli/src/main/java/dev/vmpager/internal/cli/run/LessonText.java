package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.cli.terminal.Prose;
import dev.vmpager.internal.cli.terminal.Table;
import dev.vmpager.internal.lesson.Lesson;
import dev.vmpager.internal.lesson.Variant;
import dev.vmpager.internal.paging.tables.Counter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** A lesson as the terminal shows it. */
record LessonText(Lesson lesson, PrintWriter out) {
    void printIntroduction() {
        out.println("Lesson " + lesson.number() + ": " + lesson.title());
        for (String paragraph : lesson.paragraphs()) {
            out.println();
            Prose.print(out, "", paragraph);
        }
        out.println();
        printCommands();
        out.println();
        out.flush();
    }

    void printCommands() {
        int width = lesson.variants().stream()
                .mapToInt(variant -> variant.label().length())
                .max()
                .orElse(0);
        for (Variant variant : lesson.variants()) {
            out.println("  " + variant.label() + ": "
                    + " ".repeat(width - variant.label().length()) + variant.command());
        }
    }

    void printComparison(List<LessonRun> runs) {
        List<String> headings = new ArrayList<>(List.of("<"));
        runs.forEach(run -> headings.add(run.variant().label()));
        headings.add("last/first");
        Table table = new Table(headings);
        for (String key : lesson.compared()) {
            if (runs.stream().noneMatch(run -> run.result().totals().containsKey(key))) {
                throw new IllegalStateException(lesson.fileName() + " compares " + key + ", which no run counted");
            }
            List<Double> values = runs.stream()
                    .map(run -> run.result().totals().getOrDefault(key, 0.0))
                    .toList();
            int places = values.stream().allMatch(value -> value == Math.rint(value)) ? 0 : 4;
            List<String> row = new ArrayList<>(List.of("  " + Counter.labelOf(key)));
            values.forEach(value -> row.add(Figures.decimal(value, places)));
            row.add(ratio(values.get(0), values.get(values.size() - 1)));
            table.add(row);
        }
        table.print(out);
        printRemarks(runs);
    }

    private static String ratio(double first, double last) {
        if (first == last) {
            return "same";
        }
        if (Math.abs(last - first) < 0.005 * first) {
            return "about same";
        }
        if (first == 0 || last == 0) {
            return "";
        }
        return last * 2 <= first
                ? "1/" + Figures.decimal(first / last, first / last < 10 ? 1 : 0)
                : Figures.factor(last / first - 1);
    }

    private void printRemarks(List<LessonRun> runs) {
        if (runs.stream()
                .anyMatch(
                        run -> !run.output().isEmpty() || !run.result().notes().isEmpty())) {
            out.println();
        }
        boolean alike = runs.stream().map(LessonRun::output).distinct().count() == 1;
        for (LessonRun run : alike ? runs.subList(0, 1) : runs) {
            String lead = alike ? "Each run printed: " : run.variant().label() + " printed: ";
            run.output().lines().forEach(line -> out.println(lead + line));
        }
        List<String> common = runs.get(0).result().notes().stream()
                .filter(note ->
                        runs.stream().allMatch(run -> run.result().notes().contains(note)))
                .toList();
        common.forEach(note -> Prose.print(out, "", note));
        for (LessonRun run : runs) {
            run.result().notes().stream()
                    .filter(note -> !common.contains(note))
                    .forEach(note -> Prose.print(out, run.variant().label() + ": ", note));
        }
    }

    void printQuestions() {
        out.println();
        out.println("Questions");
        for (int i = 0; i < lesson.questions().size(); i++) {
            Prose.print(out, "  " + (i + 1) + ". ", lesson.questions().get(i));
        }
    }
}
