package dev.vmpager.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Text of the form {@code NAME[:key=value...]}, in which policies and several options are written. Which keys and values
 * make sense is for the caller to say.
 *
 * @param keys in lower case and in the order given
 * @param values by key; a key with no {@code =} has the value null
 */
public record Parameterised(String name, List<String> keys, Map<String, @Nullable String> values) {
    /** Splits the text and strips each part, or throws a {@link BadInputException} if a key is given twice. */
    public static Parameterised parse(String text) {
        String[] parts = text.split(":", -1);
        List<String> keys = new ArrayList<>();
        Map<String, @Nullable String> values = new HashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            String key = pair[0].strip().toLowerCase(Locale.ROOT);
            if (!key.isEmpty() && values.containsKey(key)) {
                throw new BadInputException(key + " is given twice");
            }
            keys.add(key);
            values.put(key, pair.length == 2 ? pair[1].strip() : null);
        }
        return new Parameterised(nameOf(text), keys, values);
    }

    /** The name alone, whatever follows it. */
    public static String nameOf(String text) {
        return text.split(":", 2)[0].strip();
    }
}
