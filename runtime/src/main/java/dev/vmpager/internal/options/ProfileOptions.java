package dev.vmpager.internal.options;

import dev.vmpager.internal.result.Layout;
import java.util.EnumMap;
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
        // Arrays are truest where the JVM puts them, and a fault on the heap copies nothing.
if (!given.containsKey(Option.OFFHEAP) && !given.containsKey(Option.COW) && !given.containsKey(Option.IO_LOCK) && !given.containsKey(Option.PRESET)) { options.put(Option.SPILL, "on"); }
if (!given.containsKey(Option.FRAMES)) {
            options.put(Option.MEMORY, LEAST_MEMORY);
        }
        options.putAll(given);
        return options;
    }
}
