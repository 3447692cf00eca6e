package dev.vmpager.internal.agent.load;

import java.util.ArrayList;
import java.util.List;

/** Class names with {@code *} and {@code ?}, separated by colons, as JaCoCo takes them. */
final class ClassGlobs {
    private final List<String> globs = new ArrayList<>();

    ClassGlobs(String text) {
        for (String glob : text.split(":", -1)) {
            if (!glob.isBlank()) {
                globs.add(glob.strip().replace('.', '/'));
            }
        }
    }

    boolean matches(String internalName) {
        for (String glob : globs) {
            if (matches(glob, internalName)) {
                return true;
            }
        }
        return false;
    }

    /** Not a regular expression, whose classes would be loaded from inside the transformer and so never rewritten. */
    private static boolean matches(String glob, String name) {
        int g = 0;
        int star = -1;
        int matchedByStar = 0;
        for (int n = 0; n < name.length(); ) {
            if (g < glob.length() && glob.charAt(g) == '*') {
                star = g++;
                matchedByStar = n;
            } else if (g < glob.length() && (glob.charAt(g) == '?' || glob.charAt(g) == name.charAt(n))) {
                g++;
                n++;
            } else if (star >= 0) {
                g = star + 1;
                n = ++matchedByStar;
            } else {
                return false;
            }
        }
        while (g < glob.length() && glob.charAt(g) == '*') {
            g++;
        }
        return g == glob.length();
    }
}
