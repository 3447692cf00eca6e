package dev.vmpager.junit;

import dev.vmpager.Counts;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.sites.Tally;
import dev.vmpager.internal.text.Sizes;
import dev.vmpager.internal.threads.Actor;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** A test that has exceeded its budget, and the lines to blame. */
record Overrun(FaultBudget budget, Counts counts, Settings settings, Tally before, Tally after) {
    private static final int LINES_SHOWN = 3;

    String describe() {
        Actor actor = Actor.current();
        actor.housekeeping++;
        try {
            return headline() + worstLines();
        } finally {
            actor.housekeeping--;
        }
    }

    private String headline() {
        StringJoiner excess = new StringJoiner(", and ");
        if (counts.faults() > budget.value()) {
            excess.add(format("%,d faults, over the budget of %,d", counts.faults(), budget.value()));
        }
        if (counts.writeBacks() > budget.writeBacks()) {
            excess.add(format("%,d write-backs, over the budget of %,d", counts.writeBacks(), budget.writeBacks()));
        }
        return excess
                + format(
                        " (%,d frames of %s, %s)", settings.frames(), Sizes.format(settings.page()), settings.policy());
    }

    private String worstLines() {
        Map<Place, Long> faults = new LinkedHashMap<>();
        after.lines().forEach(line -> faults.put(line.place(), line.charges().faults()));
        before.lines()
                .forEach(line -> faults.merge(line.place(), -line.charges().faults(), Long::sum));
        StringBuilder text = new StringBuilder();
        faults.entrySet().stream()
                .filter(line -> line.getValue() > 0)
                .sorted(Map.Entry.<Place, Long>comparingByValue().reversed())
                .limit(LINES_SHOWN)
                .forEach(line -> {
                    Place at = line.getKey();
                    text.append(format(
                            "%n  %,d at %s.%s(%s:%d)",
                            line.getValue(), at.className(), at.method(), at.file(), at.line()));
                });
        return text.toString();
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency of the API
    private static String format(String pattern, Object... values) {
        return String.format(Locale.US, pattern, values);
    }
}
