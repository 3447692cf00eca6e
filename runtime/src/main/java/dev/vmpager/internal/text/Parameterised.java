package dev.vmpager.internal.text;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Text of the form {@code NAME[:key=value...]}, in which policies and several options are written. Which keys and values
 * make sense is for the caller to say.
 *
 * @param parameters by key, in lower case and in the order given; a key with no {@code =} has the value null
 */
public record Parameterised(String name, Map<String, @Nullable String> parameters) {
    /** Splits the text and strips each part, or throws a {@link BadInputException} if a key is given twice. */
    public static Parameterised parse(String text) {
        String[] parts = text.split(":", -1);
        Map<String, @Nullable String> parameters = new LinkedHashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            String key = pair[0].strip().toLowerCase(Locale.ROOT);
            if (!key.isEmpty() && parameters.containsKey(key)) {
                throw new BadInputException(key + " is given twice");
            }
            parameters.put(key, pair.length == 2 ? pair[1].strip() : null);
        }
        return new Parameterised(nameOf(text), Collections.unmodifiableMap(parameters));
    }

    /** The name alone, whatever follows it. */
    public static String nameOf(String text) {
        return text.split(":", 2)[0].strip();
    }
}
