package dev.vmpager.internal.formats;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the first lines of a text trace, and what it looks like. */
record SampleLine(Line line, List<String> words) {
    /** The forms that a line can have, the most particular first. */
    enum Form {
        OPERATION,
        ADDRESS_MODE,
        NUMBERS,
        NAMES,
        /** A line with a real word in it: a title, a header, or pages with long names. */
        PROSE,
        OTHER
    }

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\uFFFD][\\p{L}\\uFFFD_/-]{2,}[:.=]?");
    private static final Pattern LABEL =
            Pattern.compile("(?i)\\W{0,3}[a-z _]{0,30}(ref|page|string|trace|seq|access)[a-z _]{0,30}[:=]");

    /** Takes a label off a line such as {@code Reference string: 7 0 1}. */
    static SampleLine of(Line line) {
        Matcher label = LABEL.matcher(line.text());
        List<String> words = Words.of(line.text());
        if (!words.isEmpty() && label.lookingAt()) {
            Line rest = new Line(line.number(), line.text().substring(label.end()));
            SampleLine unlabelled = new SampleLine(rest, Words.of(rest.text()));
            if (unlabelled.words.size() >= 3 && !unlabelled.hasWord()) {
                return unlabelled;
            }
        }
        return new SampleLine(line, words);
    }

    Form form(int radix) {
        if (OperationSource.operation(words) != 0 && isAddress(words.get(1))) {
            return Form.OPERATION;
        }
        int mode = AddressModeSource.modeIndex(words);
        if (mode >= 0 && isAddress(words.get(1 - mode))) {
            return Form.ADDRESS_MODE;
        }
        long numbers = words.stream().filter(word -> isNumber(word, radix)).count();
        if (numbers < words.size() && hasWord() && !looksLikeData(radix)) {
            return Form.PROSE;
        }
        if (2 * numbers >= words.size()) {
            return Form.NUMBERS;
        }
        return words.stream().anyMatch(word -> PageWord.of(word).isName()) ? Form.NAMES : Form.OTHER;
    }

    /** A line that starts as data does, or ends in several numbers, is damaged and must not be skipped as a title. */
    private boolean looksLikeData(int radix) {
        return isNumber(words.get(0), radix)
                || (words.size() > 1 && words.get(0).length() == 1 && isAddress(words.get(1)))
                || (isAddress(words.get(0)) && !WORD.matcher(words.get(0)).matches())
                || (words.size() > 3
                        && words.subList(words.size() - 3, words.size()).stream()
                                .allMatch(word -> isNumber(word, radix)));
    }

    private boolean hasWord() {
        return words.stream().anyMatch(WORD.asMatchPredicate());
    }

    static boolean isNumber(String word, int radix) {
        return Numbers.isNumber(PageWord.of(word).page(), radix);
    }

    /** Hexadecimal, and not a short name such as {@code a}. */
    private static boolean isAddress(String word) {
        return Numbers.isNumber(word, 16) && (word.length() >= 4 || word.chars().anyMatch(Character::isDigit));
    }
}
