package dev.vmpager.internal.agent.load;

import dev.vmpager.internal.text.Glob;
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
            if (Glob.matches(glob, internalName)) {
                return true;
            }
        }
        return false;
    }
}
