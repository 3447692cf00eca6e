package dev.vmpager.internal.formats;

import dev.vmpager.internal.replay.ReferenceSink;
import dev.vmpager.internal.trace.ReferenceKind;
import java.io.IOException;
import java.util.List;

/**
 * An operation, a hexadecimal address and perhaps a number on each line. From Valgrind's lackey, {@code M 00601040,8},
 * the number is the size; in a trace of loads and stores, {@code l 0x1fff0058 1}, it is not needed.
 */
final class OperationSource implements Source {
    private static final int MAX_SIZE = 1 << 16;

    private final Lines lines;
    private final Format format;
    private final ReadOptions options;

    OperationSource(Lines lines, Format format, ReadOptions options) {
        this.lines = lines;
        this.format = format;
        this.options = options;
    }

    /** The operation as I, L, S or M, or 0 if the line does not have this form. */
    static char operation(List<String> words) {
        if (words.size() < 2 || words.size() > 3 || words.get(0).length() != 1) {
            return 0;
        }
        char letter = Character.toUpperCase(words.get(0).charAt(0));
        return "ILSM".indexOf(letter) >= 0 ? letter : 0;
    }

    @Override
    public void read(ReferenceSink sink) throws IOException {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            List<String> words = Words.of(line.text());
            if (!words.isEmpty()) {
                read(line, words, sink);
            }
        }
    }

    private void read(Line line, List<String> words, ReferenceSink sink) {
        char operation = operation(words);
        if (operation == 0 || (format == Format.LOAD_STORE && operation != 'L' && operation != 'S')) {
            throw line.bad("expected " + (format == Format.LACKEY ? "I, L, S or M" : "l or s")
                    + " and a hexadecimal address, but found " + Line.quote(line.text()));
        }
        long address = Numbers.parse(words.get(1), 16, line);
        long third = words.size() == 3 ? Numbers.parse(words.get(2), 10, line) : 1;
        long size = format == Format.LACKEY ? third : 1;
        if (size < 1 || size > MAX_SIZE) {
            throw line.bad("the size must be from 1 to " + MAX_SIZE + " bytes, not " + Line.quote(words.get(2)));
        }
        if (operation == 'L' || operation == 'M' || (operation == 'I' && !options.dataOnly())) {
            sink.reference(address, (int) size, ReferenceKind.READ);
        }
        if (operation == 'S' || operation == 'M') {
            sink.reference(address, (int) size, ReferenceKind.WRITE);
        }
    }

    @Override
    public String description() {
        return format.description();
    }

    @Override
    public boolean hasAddresses() {
        return true;
    }
}
