package dev.vmpager.internal.formats;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Splits text into lines at LF, CRLF or CR, and lets a reader put back the ones that it has looked at. */
final class Lines {
    static final int MAX_LINE = 8 << 20;

    private final Reader in;
    private final Deque<Line> putBack = new ArrayDeque<>();
    private final char[] buffer = new char[1 << 15];
    private int at;
    private int end;
    private long number;
    private boolean afterReturn;

    Lines(Reader in) {
        this.in = in;
    }

    /** The next line, or null at the end. */
    @Nullable
    Line next() throws IOException {
        if (!putBack.isEmpty()) {
            return putBack.removeFirst();
        }
        if (afterReturn && hasMore() && buffer[at] == '\n') {
            at++;
        }
        afterReturn = false;
        return hasMore() ? new Line(++number, restOfLine()) : null;
    }

    private String restOfLine() throws IOException {
        StringBuilder earlier = null;
        do {
            int start = at;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            if (earlier != null && earlier.length() + at - start > MAX_LINE) {
                throw new Line(number, "")
                        .bad(String.format(Locale.US, "it is longer than the limit of %,d characters", MAX_LINE));
            }
            String piece = new String(buffer, start, at - start);
            if (at < end) {
                afterReturn = buffer[at++] == '\r';
                return earlier == null ? piece : earlier.append(piece).toString();
            }
            earlier = earlier == null ? new StringBuilder(piece) : earlier.append(piece);
        } while (hasMore());
        return earlier.toString();
    }

    private boolean hasMore() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, in.read(buffer));
        }
        return at < end;
    }

    /** Makes these the next lines. */
    void putBack(List<Line> lines) {
        for (int i = lines.size() - 1; i >= 0; i--) {
            putBack.addFirst(lines.get(i));
        }
    }
}
