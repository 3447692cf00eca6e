package dev.vmpager.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vmpager.internal.text.BadInputException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Tells how text is encoded. */
final class Encodings {
    private Encodings() {}

    /**
     * By the byte-order mark or, without one, by where the zero bytes of mostly ASCII text fall. Any other text is read
     * as UTF-8: a legacy code page then spoils only titles and comments, and is refused in a page's name.
     */
    static Charset detect(byte[] start) {
        String magic = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (magic.equals("fffe0000") || magic.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (magic.startsWith("fffe") || magic.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (zeros[0] == 0 && zeros[1] > start.length / 4) {
            return StandardCharsets.UTF_16LE;
        }
        if (zeros[1] == 0 && zeros[0] > start.length / 4) {
            return StandardCharsets.UTF_16BE;
        }
        if (zeros[0] + zeros[1] > 0) {
            throw new BadInputException("it is not text, a vmpager trace or whole oracleGeneral records");
        }
        return UTF_8;
    }
}
