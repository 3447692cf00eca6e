package dev.vmpager.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a line into words at anything that people put between them, and drops its comment. */
final class Words {
    private static final String SEPARATORS =
            ",;|()[]{}\"`\u001A\u00A0\u202F\u200B\uFEFF\u201C\u201D\u2018\u2019\u2192\uFF0C\u3001";
    private static final boolean[] ASCII_SEPARATORS = new boolean[128];
    private static final Pattern VALGRIND_NOTE = Pattern.compile("(==|--|\\*\\*)\\d+(==|--|\\*\\*).*");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|REF!|VALUE!|DIV/0!|NAME\\?|NUM!|NULL!)");

    static {
        for (char c = 0; c < ASCII_SEPARATORS.length; c++) {
            ASCII_SEPARATORS[c] = Character.isWhitespace(c) || SEPARATORS.indexOf(c) >= 0;
        }
    }

    private Words() {}

    /** The words, which are none for a blank line, a comment, a note of Valgrind's or the star of a LIRS trace. */
    static List<String> of(String line) {
        List<String> words = new ArrayList<>(3);
        for (int at = 0; at < line.length(); at++) {
            int start = at;
            while (at < line.length() && !isSeparator(line, at) && (at == start || line.charAt(at) != '#')) {
                at++;
            }
            if (at > start) {
                String word = line.substring(start, at);
                if (startsComment(word) || (words.isEmpty() && isValgrindNote(word))) {
                    break;
                }
                words.add(word);
                at -= at < line.length() && line.charAt(at) == '#' ? 1 : 0;
            }
        }
        return words.size() == 1 && words.get(0).equals("*") ? List.of() : words;
    }

    private static boolean startsComment(String word) {
        return word.charAt(0) == '#' ? !SPREADSHEET_ERROR.matcher(word).matches() : word.startsWith("//");
    }

    private static boolean isValgrindNote(String word) {
        return word.length() > 4
                && word.charAt(0) == word.charAt(1)
                && !Character.isLetterOrDigit(word.charAt(0))
                && VALGRIND_NOTE.matcher(word).matches();
    }

    private static boolean isSeparator(String line, int at) {
        char c = line.charAt(at);
        if (c == '\'') { // a quote, unless it groups digits as in 16'916
            return at == 0
                    || at + 1 == line.length()
                    || !Character.isDigit(line.charAt(at - 1))
                    || !Character.isDigit(line.charAt(at + 1));
        }
        return c < ASCII_SEPARATORS.length
                ? ASCII_SEPARATORS[c]
                : Character.isWhitespace(c) || SEPARATORS.indexOf(c) >= 0;
    }
}
