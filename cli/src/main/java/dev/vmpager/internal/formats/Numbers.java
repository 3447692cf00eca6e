package dev.vmpager.internal.formats;

import dev.vmpager.internal.trace.ReferenceKind;

/** Reads the unsigned 64-bit numbers and the access modes of text traces. */
final class Numbers {
    static final int NOT_A_MODE = -1;

    private Numbers() {}

    /** Whether the word is digits of this radix, or hexadecimal ones after {@code 0x}. */
    static boolean isNumber(String word, int radix) {
        boolean prefixed = hasPrefix(word);
        for (int i = prefixed ? 2 : 0; i < word.length(); i++) {
            if (word.charAt(i) > 'f' || Character.digit(word.charAt(i), prefixed ? 16 : radix) < 0) {
                return false;
            }
        }
        return !word.isEmpty();
    }

    static boolean hasPrefix(String word) {
        return word.length() > 2 && word.charAt(0) == '0' && (word.charAt(1) | 0x20) == 'x';
    }

    static long parse(String word, int radix, Line line) {
        if (!isNumber(word, radix)) {
            throw line.bad(Line.quote(word) + " is not a " + (radix == 16 ? "hexadecimal" : "whole") + " number"
                    + (isNumber(word, 16) ? "; if the numbers are hexadecimal, give --hex" : ""));
        }
        try {
            return hasPrefix(word)
                    ? Long.parseUnsignedLong(word, 2, word.length(), 16)
                    : Long.parseUnsignedLong(word, radix);
        } catch (NumberFormatException e) {
            throw line.bad(Line.quote(word) + " does not fit in 64 bits");
        }
    }

    /** The {@link ReferenceKind} that R, W, read or write stands for, or {@link #NOT_A_MODE}. */
    static int mode(String word) {
        if (word.equalsIgnoreCase("r") || word.equalsIgnoreCase("read")) {
            return ReferenceKind.READ;
        }
        return word.equalsIgnoreCase("w") || word.equalsIgnoreCase("write") ? ReferenceKind.WRITE : NOT_A_MODE;
    }
}
