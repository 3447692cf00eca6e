package dev.vmpager.internal.cli.report;

import dev.vmpager.internal.advice.Finding;
import dev.vmpager.internal.advice.Pattern;
import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.cli.terminal.Prose;
import dev.vmpager.internal.result.Places;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.Stacks;
import java.io.PrintWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Advice as the terminal shows it. */
public final class AdviceText {
    private static final int CALLERS_SHOWN = 3;

    private AdviceText() {}

    /** Prints nothing if there are no findings. */
    public static void print(String heading, List<Finding> findings, Stacks stacks, PrintWriter out) {
        if (!findings.isEmpty()) {
            out.println();
            out.println(heading);
        }
        Set<Pattern> cured = EnumSet.noneOf(Pattern.class);
        for (Finding finding : findings) {
            out.println("  " + finding.pattern().title() + " at " + Places.describe(finding.place()));
            List<Place> called = stacks.calledBy(finding.place());
            if (!called.isEmpty()) {
                out.println("      inside " + Places.describe(called.get(called.size() - 1))
                        + (called.size() > 1 ? ", through " + Places.describe(called.get(0)) : ""));
            }
            stacks.callersOf(finding.place()).stream()
                    .limit(CALLERS_SHOWN)
                    .forEach(caller -> out.println("      from " + Places.describe(caller)));
            String cost = Figures.count(finding.faults(), "fault") + ", " + Figures.decimal(100 * finding.share(), 0)
                    + "% of all"
                    + (finding.fewest() > 0 ? ", where about " + Figures.count(finding.fewest()) + " could do" : "")
                    + ". ";
            Prose.print(out, "    ", cost + finding.evidence());
            if (cured.add(finding.pattern())) {
                Prose.print(out, "    Cure: ", finding.pattern().cure());
            }
        }
    }
}
