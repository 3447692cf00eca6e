package dev.vmpager.internal.text;

/** Whole numbers for people, the same in every locale. */
public final class Digits {
    private Digits() {}

    /** Such as {@code -1,234}. By hand, as loading the JDK's formatter and locale data takes a tenth of a second. */
    public static String grouped(long value) {
        StringBuilder digits = new StringBuilder(Long.toString(value));
        int first = value < 0 ? 1 : 0;
        for (int at = digits.length() - 3; at > first; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }
}
