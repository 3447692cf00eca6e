package dev.vmpager.internal.formats;

import dev.vmpager.internal.replay.ReferenceSink;
import java.io.IOException;
import java.util.List;

/** A hexadecimal address and R or W on each line, in either order: {@code 0a41c7e0 R}. */
final class AddressModeSource implements Source {
    private final Lines lines;

    AddressModeSource(Lines lines) {
        this.lines = lines;
    }

    /** Which of a line's words is the mode, or -1 if the line does not have this form. */
    static int modeIndex(List<String> words) {
        if (words.size() != 2) {
            return -1;
        }
        return Numbers.mode(words.get(1)) != Numbers.NOT_A_MODE
                ? 1
                : Numbers.mode(words.get(0)) != Numbers.NOT_A_MODE ? 0 : -1;
    }

    @Override
    public void read(ReferenceSink sink) throws IOException {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            List<String> words = Words.of(line.text());
            int mode = modeIndex(words);
            if (mode >= 0) {
                sink.reference(Numbers.parse(words.get(1 - mode), 16, line), 1, Numbers.mode(words.get(mode)));
            } else if (!words.isEmpty()) {
                throw line.bad("expected a hexadecimal address and R or W, but found " + Line.quote(line.text()));
            }
        }
    }

    @Override
    public String description() {
        return Format.ADDRESS_MODE.description();
    }

    @Override
    public boolean hasAddresses() {
        return true;
    }
}
