package dev.vmpager.internal.formats;

import dev.vmpager.internal.formats.PageStringSource.Style;
import dev.vmpager.internal.formats.SampleLine.Form;
import dev.vmpager.internal.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Decides from its first lines what a text trace is. Where they allow two readings, it asks instead of guessing. */
final class TextDetector {
    private static final Pattern SIZE_AFTER_COMMA = Pattern.compile("\\W*\\w\\s+\\w+,\\s*\\d.*");

    private final Lines text;
    private final ReadOptions options;
    private final Consumer<String> warnings;
    private final int radix;
    private final Sample sample;
    private final List<SampleLine> lines;

    TextDetector(Lines text, ReadOptions options, Consumer<String> warnings) throws IOException {
        this.text = text;
        this.options = options;
        this.warnings = warnings;
        radix = options.hex() ? 16 : 10;
        sample = new Sample(text, radix);
        lines = sample.lines;
    }

    Source open() {
        if (lines.isEmpty()) {
            throw new BadInputException("it holds no references");
        }
        if (options.format() == null && lines.get(0).line().text().strip().startsWith("\"schema\":")) {
            throw new BadInputException(
                    "it holds results, not references; record a trace with vmpager run --trace FILE");
        }
        if (options.format() == Format.CSV || !options.column().isEmpty()) {
            return table(headerIndex());
        }
        Form form = sample.form();
        if (options.format() == null
                && form == Form.PROSE
                && lines.size() == 1
                && hasWord(lines.get(0), Columns::namesReferences)) {
            throw lines.get(0).line().bad("this looks like a header with no references below it");
        }
        int header = options.format() == null && form != Form.OPERATION ? headerIndex() : -1;
        if (header >= 0 && (form != Form.ADDRESS_MODE || hasWord(lines.get(header), Columns::namesPages))) {
            return table(header);
        }
        int titles = sample.titles();
        boolean headedAddresses = titles > 0
                && lines.get(titles - 1).words().size() <= 2
                && hasWord(lines.get(titles - 1), Columns::namesAddresses);
        skip(titles);
        resume();
        Format format = options.format() != null ? options.format() : formatOf(form);
        return switch (format) {
            case LACKEY, LOAD_STORE -> new OperationSource(text, format, options);
            case ADDRESS_MODE -> new AddressModeSource(text);
            default -> {
                boolean addresses = options.addresses() || headedAddresses;
                boolean names = (form == Form.NAMES || form == Form.PROSE) && !addresses && !options.hex();
                yield new PageStringSource(text, style(names ? Style.NAMES : Style.NUMBERS), radix, addresses);
            }
        };
    }

    private Format formatOf(Form form) {
        if (form != Form.OPERATION) {
            return form == Form.ADDRESS_MODE ? Format.ADDRESS_MODE : Format.PAGES;
        }
        int votesForLackey = 0;
        for (SampleLine line : lines) {
            char operation = OperationSource.operation(line.words());
            if (operation == 'I' || operation == 'M') {
                return Format.LACKEY;
            }
            if (operation != 0) {
                boolean likeLackey = !Numbers.hasPrefix(line.words().get(1))
                        || SIZE_AFTER_COMMA.matcher(line.line().text()).matches();
                votesForLackey += likeLackey ? 1 : -1;
            }
        }
        return votesForLackey > 0 ? Format.LACKEY : Format.LOAD_STORE;
    }

    private Style style(Style style) {
        if (options.format() != null) {
            return style;
        }
        if (style == Style.NUMBERS && sample.hasOneNumberALine()) {
            return Style.ONE_NUMBER_A_LINE;
        }
        if (sample.looksLikeTable()) {
            throw lines.get(0)
                    .line()
                    .bad("this may be a table; give --column NUMBER to read one column, or --format pages to read all");
        }
        return style;
    }

    /** The index of the line that names a table's columns, or -1. */
    private int headerIndex() {
        for (int i = 0; i < Math.min(Sample.MAX_TITLES, lines.size() - 1); i++) {
            if (isHeader(lines.get(i), lines.get(i + 1))) {
                return i;
            }
        }
        return -1;
    }

    private boolean isHeader(SampleLine line, SampleLine next) {
        if (line.words().stream().anyMatch(word -> Character.isDigit(word.charAt(0)))) {
            return false;
        }
        char delimiter = Row.delimiterOf(line.line().text());
        List<String> names = Columns.namesIn(line.line(), delimiter);
        if (names.contains(options.column().strip().toLowerCase(Locale.ROOT))
                && !options.column().isEmpty()) {
            return true;
        }
        boolean known = names.stream().anyMatch(Columns::namesReferences);
        boolean aboveNumbers = hasWord(next, word -> SampleLine.isNumber(word, radix));
        if (known && delimiter != Row.SPACES && next.line().text().indexOf(delimiter) >= 0) {
            return true;
        }
        return names.size() > 1
                && names.size() == Row.cells(next.line(), delimiter).size()
                && (known
                        || (aboveNumbers
                                && (delimiter != Row.SPACES || !options.column().isEmpty())));
    }

    private Source table(int headerIndex) {
        skip(headerIndex >= 0 ? headerIndex : Columns.isNumbered(options.column()) ? sample.titles() : 0);
        Line first = lines.get(0).line();
        char delimiter = Row.delimiterOf(first.text());
        List<String> names = List.of();
        if (headerIndex >= 0) {
            names = Columns.namesIn(lines.remove(0).line(), delimiter);
        } else if (sample.openingComment != null && !Columns.isNumbered(options.column())) {
            names = Columns.namesIn(sample.openingComment, delimiter);
        }
        Columns columns = Columns.find(first, delimiter, names, options);
        resume();
        return new TableSource(text, columns, options, warnings);
    }

    private void skip(int titles) {
        for (int i = 0; i < titles; i++) {
            Line title = lines.remove(0).line();
            warnings.accept("line " + title.number() + " is skipped as a title: " + Line.quote(title.text()));
        }
    }

    private void resume() {
        text.putBack(lines.stream().map(SampleLine::line).toList());
    }

    private static boolean hasWord(SampleLine line, Predicate<String> test) {
        return line.words().stream().anyMatch(test);
    }
}
