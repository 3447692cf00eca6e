package dev.vmpager.internal.cli.report;

import dev.vmpager.internal.advice.Finding;
import dev.vmpager.internal.advice.Pattern;
import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.cli.terminal.Prose;
import dev.vmpager.internal.result.Places;
import java.io.PrintWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Advice as the terminal shows it. */
public final class AdviceText {
    private AdviceText() {}

    /** Prints nothing if there are no findings. */
    public static void print(String heading, List<Finding> findings, PrintWriter out) {
        if (!findings.isEmpty()) {
            out.println();
            out.println(heading);
        }
        Set<Pattern> cured = EnumSet.noneOf(Pattern.class);
        for (Finding finding : findings) {
            out.println("  " + finding.pattern().title() + " at " + Places.describe(finding.place()));
            String cost = Figures.count(finding.faults(), "fault") + ", " + Figures.decimal(100 * finding.share(), 0)
                    + "% of all. ";
            Prose.print(out, "    ", cost + finding.evidence());
            if (cured.add(finding.pattern())) {
                Prose.print(out, "    Cure: ", finding.pattern().cure());
            }
        }
    }
}
