package dev.vmpager.internal.cli.terminal;

import dev.vmpager.internal.text.Digits;

/** Numbers for people, in plain ASCII and the same in every locale. */
public final class Figures {
    private static final String[] TIME_UNITS = {"ns", "us", "ms", "s"};

    private Figures() {}

    public static String count(long count) {
        return Digits.grouped(count);
    }

    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String decimal(double value, int places) {
        long scale = (long) Math.pow(10, places);
        long scaled = Math.round(Math.abs(value) * scale);
        return (value < 0 && scaled > 0 ? "-" : "")
                + count(scaled / scale)
                + (places == 0
                        ? ""
                        : "." + Long.toString(scale + scaled % scale).substring(1));
    }

    public static String percent(double share) {
        return share > 0 && share < 0.000_05 ? "<0.01%" : decimal(100 * share, 2) + "%";
    }

    public static String time(double nanos) {
        int unit = 0;
        double value = nanos;
        for (; value >= 1000 && unit < TIME_UNITS.length - 1; unit++) {
            value /= 1000;
        }
        return short3(value) + " " + TIME_UNITS[unit];
    }

    /** How many times as long, given how much longer. */
    public static String factor(double slowdown) {
        return short3(1 + slowdown) + "x";
    }

    /** About three digits, with no zeros at the end of a fraction. */
    private static String short3(double value) {
        return value >= 100
                ? decimal(value, 0)
                : decimal(value, value >= 10 ? 1 : 2).replaceFirst("\\.?0+$", "");
    }

    /** A bar of up to {@code width} characters, which is empty only for 0. */
    public static String bar(double value, double max, int width) {
        return "#".repeat(value <= 0 ? 0 : (int) Math.max(1, Math.round(width * value / max)));
    }
}
