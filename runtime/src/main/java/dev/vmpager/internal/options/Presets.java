package dev.vmpager.internal.options;

import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Spelling;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Combinations of mechanisms, after the case studies in operating-systems textbooks. */
public final class Presets {
    private static final List<String> NAMES = List.of("linux", "windows", "solaris");

    private Presets() {}

    /** The options with those of their preset added, unless they say otherwise. */
    public static Map<Option, String> expand(Map<Option, String> given) {
        Map<Option, String> options = new EnumMap<>(Option.class);
        String name = given.get(Option.PRESET);
        if (name != null) {
            options.putAll(OptionText.parse(optionsOf(name)));
        }
        if ("global".equalsIgnoreCase(given.get(Option.REPLACEMENT))) {
            options.remove(Option.ALLOCATION);
        }
        options.putAll(given);
        return options;
    }

    private static String optionsOf(String name) {
        return switch (name) {
            case "linux" -> "policy=linux,daemon=on,read-ahead=on";
            case "windows" -> "policy=clock,allocation=min-max,buffer=on,cluster=on";
            case "solaris" -> "policy=two-handed-clock,daemon=on,buffer=on,load-control=on";
            default ->
                throw new BadInputException("preset=" + name + ": no such preset" + Spelling.suggestion(name, NAMES)
                        + " The presets are " + String.join(", ", NAMES) + ".");
        };
    }
}
