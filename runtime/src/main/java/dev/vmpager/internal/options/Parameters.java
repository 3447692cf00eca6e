package dev.vmpager.internal.options;

import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Sizes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The value of an option of the form {@code HEAD[:key=value...]}. */
final class Parameters {
    final String head;

    private final OptionValues values;
    private final Option option;
    private final Map<String, String> given = new HashMap<>();

    Parameters(OptionValues values, Option option) {
        this.values = values;
        this.option = option;
        String[] parts = values.text(option).toLowerCase(Locale.ROOT).split(":", -1);
        head = parts[0].strip();
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            if (given.put(pair[0].strip(), pair.length == 2 ? pair[1].strip() : "") != null) {
                throw bad(pair[0].strip() + " is given twice");
            }
        }
    }

    /** Refuses any other keys. */
    void allow(String... keys) {
        if (!List.of(keys).containsAll(given.keySet())) {
            throw bad(head + " takes " + (keys.length == 0 ? "no parameters" : "only " + String.join(", ", keys)));
        }
    }

    boolean isOff() {
        if (head.equals("off")) {
            allow();
        }
        return head.equals("off");
    }

    boolean has(String key) {
        return given.containsKey(key);
    }

    /** The head as a number from 1 to {@code most}. */
    int number(int most) {
        return number("", head, most);
    }

    int number(String key, int byDefault, int most) {
        String text = given.get(key);
        return text == null ? byDefault : number(" for " + key, text, most);
    }

    private int number(String what, String text, int most) {
        long number = OptionValues.wholeNumber(text);
        if (number < 1 || number > most) {
            throw bad("expected a whole number from 1 to " + most + what);
        }
        return (int) number;
    }

    long size(String key) {
        try {
            return Sizes.parse(given.getOrDefault(key, ""));
        } catch (BadInputException e) {
            throw bad(e.getMessage() + " for " + key);
        }
    }

    BadInputException bad(String why) {
        return values.bad(option, why);
    }
}
