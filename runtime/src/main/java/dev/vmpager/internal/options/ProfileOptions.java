package dev.vmpager.internal.options;

import dev.vmpager.internal.result.Layout;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The options that a profile runs with. */
public final class ProfileOptions {
    /** What fits in so little is in a processor's caches, however it is laid out. */
    private static final String LEAST_MEMORY = "1m";

    private ProfileOptions() {}

    /** Adds them to the user's own, which win. */
    public static Map<Option, String> around(Map<Option, String> given) {
        Map<Option, String> options = new EnumMap<>(Option.class);
        options.put(Option.LAYOUT, Layout.REAL.label());
        options.put(Option.STACKS, "on");
        options.put(Option.QUIET, "");
        boolean hasMechanisms = hasAny(given, Option.mechanisms());
        if (!hasMechanisms && !given.containsKey(Option.OFFHEAP)) {
            options.put(
                    Option.SPILL, "on"); // arrays are truest where the JVM puts them, and a fault there copies nothing
        }
        if (!hasMechanisms
                && !hasAny(given, List.of(Option.MEMORY, Option.FRAMES, Option.PAGE, Option.POLICY, Option.TRACE))) {
            options.put(Option.GROW, "on");
        }
        if (!given.containsKey(Option.FRAMES)) {
            options.put(Option.MEMORY, LEAST_MEMORY);
        }
        options.putAll(given);
        return options;
    }

    private static boolean hasAny(Map<Option, String> given, Iterable<Option> options) {
        for (Option option : options) {
            if (given.containsKey(option)) {
                return true;
            }
        }
        return false;
    }
}
