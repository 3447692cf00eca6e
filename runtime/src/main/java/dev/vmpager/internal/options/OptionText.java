package dev.vmpager.internal.options;

import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Spelling;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The text after {@code -javaagent:vmpager.jar=}: options separated by commas. A comma in a value is written twice.
 */
public final class OptionText {
    private OptionText() {}

    /** Splits the text, or throws {@link BadInputException}. An option that takes no value maps to an empty one. */
    public static Map<Option, String> parse(String text) {
        Map<Option, String> given = new EnumMap<>(Option.class);
        for (String item : text.replace(",,", "\0").split(",", -1)) {
            if (item.isBlank()) {
                continue;
            }
            String[] parts = item.replace('\0', ',').split("=", 2);
            Option option = named(parts[0].strip());
            String value = parts.length == 2 ? parts[1].strip() : "";
            if (option.argument().isEmpty() != value.isEmpty()) {
                throw new BadInputException(
                        value.isEmpty()
                                ? option.key() + " needs a value: " + option.key() + "=" + option.argument()
                                : option.key() + "=" + value + ": " + option.key() + " takes no value");
            }
            if (given.put(option, value) != null) {
                throw new BadInputException(option.key() + " is given twice");
            }
        }
        return given;
    }

    public static String format(Map<Option, String> given) {
        StringJoiner text = new StringJoiner(",");
        for (Map.Entry<Option, String> entry : given.entrySet()) {
            text.add(entry.getKey().key()
                    + (entry.getValue().isEmpty() ? "" : "=" + entry.getValue().replace(",", ",,")));
        }
        return text.toString();
    }

    private static Option named(String key) {
        List<String> keys = new ArrayList<>();
        for (Option option : Option.values()) {
            if (option.key().equals(key)) {
                return option;
            }
            keys.add(option.key());
        }
        throw new BadInputException("unknown option \"" + key + "\"" + Spelling.suggestion(key.replace("--", ""), keys)
                + " The options are " + String.join(", ", keys) + ".");
    }
}
