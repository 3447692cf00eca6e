package dev.vmpager.internal.report;

import dev.vmpager.internal.result.Places;
import dev.vmpager.internal.saved.SavedResult.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A source file with each line's counts: all of a short file, or the lines around a long one's faults. */
record Listing(String packageName, String file, long faults, List<Line> lines) {
    private static final int SHORT_FILE = 200;
    private static final int CONTEXT = 5;
    private static final int EXCERPTS = 25;

    record Line(int number, String text, long references, long faults) {}

    /** The files that can be found, the one with the worst line first. */
    static List<Listing> of(List<Row> sites, SourceFolders sources, int maxFiles) {
        Map<List<String>, List<Row>> byFile = new LinkedHashMap<>();
        for (Row site : sites) {
            byFile.computeIfAbsent(
                            List.of(Places.packageOf(site.place()), site.place().file()), key -> new ArrayList<>())
                    .add(site);
        }
        return byFile.values().stream()
                .filter(rows -> rows.get(0).faults() > 0)
                .flatMap(rows -> sources.textOf(rows.get(0).place()).map(text -> of(rows, text)).stream())
                .limit(maxFiles)
                .toList();
    }

    private static Listing of(List<Row> rows, String source) {
        List<String> text = source.lines().toList();
        Set<Integer> shown = new TreeSet<>();
        if (text.size() <= SHORT_FILE) {
            IntStream.rangeClosed(1, text.size()).forEach(shown::add);
        }
        rows.stream()
                .filter(row -> row.faults() > 0)
                .limit(EXCERPTS)
                .map(row -> row.place().line())
                .forEach(line -> IntStream.rangeClosed(line - CONTEXT, line + CONTEXT)
                        .filter(number -> number >= 1 && number <= text.size())
                        .forEach(shown::add));
        List<Line> lines = new ArrayList<>();
        for (int number : shown) {
            List<Row> here =
                    rows.stream().filter(row -> row.place().line() == number).toList();
            long references = here.stream().mapToLong(Row::references).sum();
            lines.add(new Line(number, text.get(number - 1), references, faults(here)));
        }
        return new Listing(
                Places.packageOf(rows.get(0).place()), rows.get(0).place().file(), faults(rows), lines);
    }

    private static long faults(List<Row> rows) {
        return rows.stream().mapToLong(Row::faults).sum();
    }
}
