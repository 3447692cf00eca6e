package dev.vmpager.internal.text;

import java.util.List;
import java.util.Locale;

/** Byte sizes as text. Every unit is a power of 1,024. */
public final class Sizes {
    private static final String UNITS = "kmgt";
    private static final int MIN_PAGE = 64;
    private static final int MAX_PAGE = 4 << 20;

    private Sizes() {}

    /** A power of two as it is typed in an option, such as {@code 256k}. */
    public static String asOption(long bytes) {
        int unit = Math.min(3, Long.numberOfTrailingZeros(bytes) / 10);
        return (bytes >> (10 * unit)) + (unit == 0 ? "" : "kmg".substring(unit - 1, unit));
    }

    /** Parses {@code 4096}, {@code 4k}, {@code 4K}, {@code 4KiB} or {@code 4kb}, or throws {@link BadInputException}. */
    public static long parse(String text) {
        String size = text.strip().toLowerCase(Locale.ROOT);
        int digits = 0;
        while (digits < size.length() && size.charAt(digits) >= '0' && size.charAt(digits) <= '9') {
            digits++;
        }
        int shift = shiftOf(size.substring(digits).strip());
        if (digits == 0 || shift < 0) {
            throw new BadInputException("expected a whole size such as 4096, 4k, 16m or 2g");
        }
        if (digits > 18 || Long.parseLong(size, 0, digits, 10) > Long.MAX_VALUE >> shift) {
            throw new BadInputException("the size is too large");
        }
        return Long.parseLong(size, 0, digits, 10) << shift;
    }

    private static int shiftOf(String unit) {
        if (unit.isEmpty() || unit.equals("b")) {
            return 0;
        }
        int index = UNITS.indexOf(unit.charAt(0));
        return index >= 0 && List.of("", "b", "ib").contains(unit.substring(1)) ? 10 * (index + 1) : -1;
    }

    /** Parses a page size, or throws {@link BadInputException}. */
    public static int parsePage(String text) {
        long size = parse(text);
        if (size < MIN_PAGE || size > MAX_PAGE || Long.bitCount(size) != 1) {
            throw new BadInputException("the page size must be a power of two from 64 bytes to 4 MiB");
        }
        return (int) size;
    }

    /** For people: {@code 512 B}, {@code 4 KiB}, {@code 1.5 GiB}. */
    public static String format(long bytes) {
        int unit = Math.min(UNITS.length(), Math.max(0, 63 - Long.numberOfLeadingZeros(bytes)) / 10);
        if (unit == 0) {
            return bytes + " B";
        }
        long tenths = Math.round(bytes * 10.0 / (1L << (10 * unit)));
        String fraction = bytes % (1L << (10 * unit)) == 0 ? "" : "." + tenths % 10;
        return tenths / 10 + fraction + " " + Character.toUpperCase(UNITS.charAt(unit - 1)) + "iB";
    }
}
