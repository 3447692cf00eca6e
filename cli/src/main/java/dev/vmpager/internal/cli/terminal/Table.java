package dev.vmpager.internal.cli.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Text in aligned columns. A column is aligned right unless its heading starts with {@code <}. */
public final class Table {
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    public Table(List<String> headings) {
        this.headings = headings;
        rows.add(headings.stream()
                .map(heading -> heading.startsWith("<") ? heading.substring(1) : heading)
                .toList());
    }

    public void add(List<String> row) {
        rows.add(row);
    }

    public void print(PrintWriter out) {
        int[] widths = new int[headings.size()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.add(headings.get(column).startsWith("<") ? cell + padding : padding + cell);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
