package dev.vmpager.internal.sites;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user should know about the limits of this run's counts. Each warning is kept once. */
public final class Warnings {
    private final Set<String> warnings = new LinkedHashSet<>();

    public synchronized void add(String warning) {
        warnings.add(warning);
    }

    public synchronized List<String> all() {
        return List.copyOf(warnings);
    }
}
