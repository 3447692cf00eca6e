package dev.vmpager.internal.formats;

import dev.vmpager.internal.replay.ReferenceSink;
import dev.vmpager.internal.trace.ReferenceKind;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** One column of a table. Its first value decides whether all are numbers, or keys of any form. */
final class TableSource implements Source {
    /** A number as a spreadsheet shows it, which is refused rather than taken as a key: it may have been rounded. */
    private static final Pattern FORMATTED = Pattern.compile("[-+]?\\d[\\d,' \\u202F]*(\\.\\d+){0,2}([eE][-+]?\\d+)?");

    private final Lines lines;
    private final Columns columns;
    private final ReadOptions options;
    private final Consumer<String> warnings;
    private final PageNames keys = new PageNames();
    private final int radix;

    private int width = -1;
    private boolean numeric;
    private boolean hasModes;

    TableSource(Lines lines, Columns columns, ReadOptions options, Consumer<String> warnings) {
        this.lines = lines;
        this.columns = columns;
        this.options = options;
        this.warnings = warnings;
        radix = options.hex() ? 16 : 10;
    }

    @Override
    public void read(ReferenceSink sink) throws IOException {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            if (Words.of(line.text()).isEmpty()) {
                continue;
            }
            List<String> cells = Row.cells(line, columns.delimiter());
            String page = cell(cells, columns.page(), line);
            if (width < 0) {
                learnFrom(cells, page, line);
            }
            if (cells.size() > width) {
                throw line.bad("it has " + cells.size() + " cells, but the table has " + width + " columns");
            }
            if (!numeric && !columns.names().isEmpty() && columns.names().equals(lowerCase(cells))) {
                throw line.bad("it repeats the header");
            }
            long number = numeric ? Numbers.parse(page, radix, line) : keys.numberOf(page, page, line);
            sink.reference(number, 1, hasModes ? mode(cells, line) : ReferenceKind.READ);
        }
    }

    private static List<String> lowerCase(List<String> cells) {
        return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    }

    private void learnFrom(List<String> cells, String page, Line line) {
        width = Math.max(cells.size(), columns.names().size());
        numeric = hasAddresses()
                || options.hex()
                || Numbers.isNumber(page, radix)
                || FORMATTED.matcher(page).matches();
        hasModes = columns.mode() != Columns.NONE;
        if (hasModes
                && options.modeColumn().isEmpty()
                && kindOf(cell(cells, columns.mode(), line)) == Numbers.NOT_A_MODE) {
            warnings.accept(columns.describe(columns.mode()) + " does not say R or W, so every reference is a read");
            hasModes = false;
        }
    }

    private int mode(List<String> cells, Line line) {
        String cell = cell(cells, columns.mode(), line);
        int kind = kindOf(cell);
        if (kind == Numbers.NOT_A_MODE) {
            throw line.bad("expected R or W in " + columns.describe(columns.mode()) + ", but found " + Line.quote(cell)
                    + "; --mode-column none ignores it");
        }
        return kind;
    }

    private static int kindOf(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "l", "load" -> ReferenceKind.READ;
            case "s", "store" -> ReferenceKind.WRITE;
            default -> Numbers.mode(cell);
        };
    }

    private String cell(List<String> cells, int index, Line line) {
        if (index >= cells.size() || cells.get(index).isEmpty()) {
            throw line.bad(columns.describe(index) + " is empty");
        }
        return cells.get(index);
    }

    @Override
    public String description() {
        return Format.CSV.description() + ", " + columns.describe(columns.page());
    }

    @Override
    public boolean hasAddresses() {
        return options.addresses() || columns.holdsAddresses();
    }

    @Override
    public String label(long page) {
        return keys.label(page);
    }
}
