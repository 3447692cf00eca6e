package dev.vmpager.internal.formats;

import dev.vmpager.internal.text.BadInputException;

/** A line of text and its number, counted from 1. */
record Line(long number, String text) {
    private static final int MAX_QUOTED = 40;

    BadInputException bad(String why) {
        return new BadInputException("line " + number + ": " + why);
    }

    /** Shortens text from a file for a message, and keeps its control characters from the terminal. */
    static String quote(String text) {
        String shown = text.strip();
        shown = shown.length() > MAX_QUOTED ? shown.substring(0, MAX_QUOTED) + "..." : shown;
        return '"' + shown.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
    }
}
