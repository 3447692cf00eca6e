package dev.vmpager.internal.formats;

import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a trace, where its contents cannot.
 *
 * @param format null to detect it
 * @param addresses whether plain numbers are byte addresses, not page numbers
 * @param hex whether plain numbers are hexadecimal even without {@code 0x}
 * @param column the column of a table that holds the pages, by name or counted from 1; or empty
 * @param modeColumn the column that says read or write; or {@code none}, or empty
 * @param dataOnly whether to leave out lackey's instruction fetches
 */
public record ReadOptions(
        @Nullable Format format, boolean addresses, boolean hex, String column, String modeColumn, boolean dataOnly) {
    public static final ReadOptions DETECT = new ReadOptions(null, false, false, "", "", false);
}
