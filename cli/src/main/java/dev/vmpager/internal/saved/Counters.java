package dev.vmpager.internal.saved;

import java.util.Locale;
import java.util.Map;

/** The words for the keys of a result's totals, including keys that a later release adds. */
public final class Counters {
    private static final Map<String, String> TERMS =
            Map.of("coldFaults", "first touches", "swapIns", "swap-ins", "writeBacks", "write-backs");

    private Counters() {}

    /** {@code zeroFills} is "zero fills", and {@code tlbHits} "TLB hits". */
    public static String label(String key) {
        String words = key.replace('.', ' ')
                .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\btlb\\b", "TLB");
        return TERMS.getOrDefault(key, words);
    }
}
