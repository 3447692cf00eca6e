package dev.vmpager.internal.formats;

import dev.vmpager.internal.replay.ReferenceSink;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Page numbers, page names or plain addresses, any number to a line. */
final class PageStringSource implements Source {
    /** A number with its thousands set apart, which would read as several pages. */
    static final Pattern GROUPED = Pattern.compile("\\W*[1-9]\\d{0,2}([, \u00A0\u202F]\\d{3}){1,6}\\W*");

    /** What the start of the file has shown its words to be. */
    enum Style {
        NAMES,
        NUMBERS,
        ONE_NUMBER_A_LINE
    }

    private final Lines lines;
    private final Style style;
    private final int radix;
    private final boolean addresses;
    private final PageNames names = new PageNames();

    PageStringSource(Lines lines, Style style, int radix, boolean addresses) {
        this.lines = lines;
        this.style = style;
        this.radix = radix;
        this.addresses = addresses;
    }

    @Override
    public void read(ReferenceSink sink) throws IOException {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            List<String> words = Words.of(line.text());
            if (style == Style.ONE_NUMBER_A_LINE
                    && words.size() > 1
                    && GROUPED.matcher(line.text()).matches()) {
                throw line.bad(Line.quote(line.text()) + " may be one number or several;"
                        + " remove the thousands separators, or give --format pages to read several");
            }
            for (String text : words) {
                PageWord word = PageWord.of(text);
                long page = style == Style.NAMES ? named(word, line) : Numbers.parse(word.page(), radix, line);
                sink.reference(page, 1, word.kind());
            }
        }
    }

    private long named(PageWord word, Line line) {
        String name = word.page();
        if (!word.isName()) {
            throw line.bad(Line.quote(name) + " is not a name, as other pages are; use all names or all numbers"
                    + (Numbers.isNumber(name, 16) ? ", and give --hex for hexadecimal ones" : ""));
        }
        if (word.isAmbiguous()) {
            throw line.bad(Line.quote(name) + " may be a read, or a write to another page; write r:" + name + " or w:"
                    + name.substring(0, name.length() - 1));
        }
        return names.numberOf(name.toLowerCase(Locale.ROOT), name, line);
    }

    @Override
    public String description() {
        return addresses ? "addresses" : Format.PAGES.description();
    }

    @Override
    public boolean hasAddresses() {
        return addresses;
    }

    @Override
    public String label(long page) {
        return names.label(page);
    }
}
