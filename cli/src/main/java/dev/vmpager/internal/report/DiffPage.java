package dev.vmpager.internal.report;

import dev.vmpager.internal.diff.Comparison;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A comparison of two runs as a page. */
public final class DiffPage {
    private DiffPage() {}

    public static String html(String before, String after, Comparison comparison) {
        return Page.render(
                List.of("page.css", "text.js", "table.js", "diff.js"),
                maxRows -> new TreeMap<>(Map.of(
                        "before", before,
                        "after", after,
                        "faults", comparison.faults(),
                        "settings", comparison.settings(),
                        "totals", comparison.totals(),
                        "methods", Page.first(maxRows, comparison.methods()),
                        "data", Page.first(maxRows, comparison.data()))));
    }
}
