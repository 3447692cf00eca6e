package dev.vmpager.internal.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the pages that a trace calls by name, from 0 in order of first appearance. */
final class PageNames {
    private static final int MAX_NAME = 1024;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    /** The number of the page with this key. {@code name} is how the line spells it. */
    int numberOf(String key, String name, Line line) {
        Integer number = numbers.get(key);
        if (number == null) {
            if (name.length() > MAX_NAME || name.indexOf('\uFFFD') >= 0) {
                throw line.bad(Line.quote(name)
                        + (name.length() > MAX_NAME
                                ? " is longer than the limit of " + MAX_NAME + " characters for a name"
                                : " is not valid UTF-8; save the file as UTF-8"));
            }
            number = names.size();
            numbers.put(key, number);
            names.add(name);
        } else if (!names.get(number).equals(name)) {
            throw line.bad(Line.quote(name) + " and " + Line.quote(names.get(number))
                    + " may be one page or two; spell them alike, or rename one");
        }
        return number;
    }

    /** The name of a page or, if the trace has no names, its number. */
    String label(long page) {
        return names.isEmpty()
                ? Long.toUnsignedString(page)
                : names.get((int) page).replaceAll("\\p{Cc}", "?");
    }
}
