package dev.vmpager.internal.formats;

import dev.vmpager.internal.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Where a table keeps its references.
 *
 * @param names the header's cells in lower case; empty if there is no header
 * @param page the index of the column of pages or addresses
 * @param mode the index of the column that says read or write, or {@link #NONE}
 */
record Columns(char delimiter, List<String> names, int page, int mode) {
    static final int NONE = -1;

    private static final Pattern ADDRESS = Pattern.compile("(v|virtual.?|memory.?)?addr(ess(es)?)?");
    private static final Pattern PAGE = Pattern.compile("(page|block|obj|object)(s|.?(id|no|num|number))?|vpn|lbn|key");
    private static final Pattern MODE = Pattern.compile("mode|op|operation|rw|r/w|access|type");

    static boolean namesAddresses(String name) {
        return ADDRESS.matcher(name.toLowerCase(Locale.ROOT)).matches();
    }

    static boolean namesPages(String name) {
        return PAGE.matcher(name.toLowerCase(Locale.ROOT)).matches();
    }

    static boolean namesReferences(String name) {
        return namesPages(name) || namesAddresses(name);
    }

    /** The cells of a line as names. libCacheSim's headers start with {@code #}. */
    static List<String> namesIn(Line line, char delimiter) {
        return Row.cells(new Line(line.number(), line.text().replaceFirst("^\uFEFF?\\s*#\\s*", "")), delimiter).stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Finds the columns that the user asked for or, failing that, the ones whose names leave no doubt. */
    static Columns find(Line first, char delimiter, List<String> names, ReadOptions options) {
        int page = options.column().isEmpty()
                ? only(names, Columns::namesReferences)
                : indexOf(options.column(), names, first);
        if (page == NONE) {
            throw first.bad("this is a table; say which column holds the pages with --column"
                    + (names.isEmpty() ? " NUMBER" : ", one of " + Line.quote(String.join(", ", names))));
        }
        int mode = options.modeColumn().isEmpty()
                ? only(names, MODE.asMatchPredicate())
                : options.modeColumn().equals("none") ? NONE : indexOf(options.modeColumn(), names, first);
        return new Columns(delimiter, names, page, mode);
    }

    private static int only(List<String> names, Predicate<String> test) {
        List<String> matching = names.stream().filter(test).toList();
        return matching.size() == 1 ? names.indexOf(matching.get(0)) : NONE;
    }

    private static int indexOf(String column, List<String> names, Line first) {
        if (isNumbered(column)) {
            return Integer.parseInt(column) - 1;
        }
        String name = column.strip().toLowerCase(Locale.ROOT);
        if (names.isEmpty()) {
            throw first.bad(
                    "there is no header to find " + Line.quote(column) + " in; give the column's number, from 1");
        }
        if (!names.contains(name)) {
            throw first.bad("there is no column " + Line.quote(column) + Spelling.suggestion(name, names)
                    + " The columns are " + Line.quote(String.join(", ", names)) + ".");
        }
        if (names.indexOf(name) != names.lastIndexOf(name)) {
            throw first.bad("two columns are called " + Line.quote(column) + "; give the column's number, from 1");
        }
        return names.indexOf(name);
    }

    static boolean isNumbered(String column) {
        return column.matches("[1-9]\\d{0,5}");
    }

    boolean holdsAddresses() {
        return page < names.size() && namesAddresses(names.get(page));
    }

    /** A column as a message names it. */
    String describe(int index) {
        return "column " + (index < names.size() ? Line.quote(names.get(index)) : Integer.toString(index + 1));
    }
}
