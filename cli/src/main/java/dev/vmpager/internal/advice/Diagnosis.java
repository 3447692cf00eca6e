package dev.vmpager.internal.advice;

import dev.vmpager.internal.analysis.LruCurve;
import dev.vmpager.internal.profile.Locality;
import dev.vmpager.internal.profile.Profile;
import dev.vmpager.internal.profile.RunStage;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.text.Digits;
import dev.vmpager.internal.text.Sizes;
import java.util.List;

/**
 * The findings of a run whose memory size nobody chose.
 *
 * @param frames the memory in which they were measured
 * @param profile how each instruction walks its data in that memory, under LRU
 * @param why the reason for that size and, if there is no finding, what that means
 */
public record Diagnosis(int frames, String why, Profile profile, List<Finding> findings) {
    /** Fewer refaults than this cost a millisecond or so on a real machine. */
    private static final long NOTABLE_FAULTS = 10_000;

    /** So do fewer than one in this many references, beside the work of those references. */
    private static final long NOTABLE_ONE_IN = 10_000;

    private static final String FINE = " No line of yours has a pattern of access that is worth changing.";

    private static final long SMALL_MEMORY = 1 << 20;

    /** Hardware reads ahead of a sweep in order, so it takes many passes for one to be worth blocking. */
    private static final int NOTABLE_PASSES = 16;

    /**
     * Starts from the run's own memory, and doubles it for as long as that leaves most of the user's refaults under LRU. Whatever faults
     * there is the program's largest problem, and lesser ones are out of the way.
     */
    public static Diagnosis of(SavedResult run, Locality locality) {
        RunStage stage = worstStage(locality.stages);
        LruCurve refaults = stage.usersRefaults();
        int least = stage.frames();
        long atLeast = refaults.faults(least);
        long pageSize = run.page();
        long notable = Math.max(NOTABLE_FAULTS, stage.references() / NOTABLE_ONE_IN);
        if (atLeast < notable) {
            String why = "In only " + Sizes.format(least * pageSize) + ", LRU would repeat just "
                    + Digits.grouped(atLeast) + " faults for your lines, in a run of "
                    + Digits.grouped(stage.references()) + " references." + verdict(run, least, locality);
            return new Diagnosis(least, why, locality.profile(stage, least), List.of());
        }
        int frames = least;
        while (2 * refaults.faults(2 * frames) >= atLeast) {
            frames *= 2;
        }
        Profile profile = locality.profile(stage, frames);
        String why = "Judged in " + Sizes.format(frames * pageSize)
                + " of memory, the most in which the program's locality still shows: LRU repeats "
                + Digits.grouped(refaults.faults(frames)) + " faults for your lines there, and "
                + Digits.grouped(refaults.faults(2 * frames)) + " in " + Sizes.format(2L * frames * pageSize)
                + "." + extent(stage, run);
        List<Finding> findings = Advice.on(run, stage.references(), profile).stream()
                .filter(finding -> 2 * finding.faults() >= notable)
                .filter(finding -> finding.faults()
                        >= finding.fewest() * (finding.pattern() == Pattern.LARGE_LOOP ? NOTABLE_PASSES : 2))
                .toList();
        return new Diagnosis(frames, findings.isEmpty() ? why + FINE : why, profile, findings);
    }

    /** The latest, unless that has under half of the refaults that an earlier one has in its smaller memory. */
    private static RunStage worstStage(List<RunStage> stages) {
        RunStage worst = stages.get(stages.size() - 1);
        for (int earlier = stages.size() - 2; earlier >= 0; earlier--) {
            RunStage stage = stages.get(earlier);
            if (2 * worst.usersRefaults().faults(worst.frames())
                    < stage.usersRefaults().faults(stage.frames())) {
                worst = stage;
            }
        }
        return worst;
    }

    private static String extent(RunStage stage, SavedResult run) {
        long references = run.total("references");
        return stage.references() == references
                ? ""
                : " That is in the first " + Digits.grouped(stage.references()) + " of " + Digits.grouped(references)
                        + " references, before memory was raised.";
    }

    /** That the program is fine, or why having no finding does not mean that. */
    private static String verdict(SavedResult run, int frames, Locality locality) {
        if (!locality.hasUsersLines()) {
            String mine = run.config().getOrDefault("mine", "");
            return " But no line that ran was taken for yours, so nothing was judged: "
                    + (mine.isEmpty() ? "name your classes with --mine." : "--mine " + mine + " matches none of them.");
        }
        if (frames > run.frames()) {
            return " But memory was raised to that, so smaller ones were judged only until then; --grow off keeps it fixed.";
        }
        return (long) frames * run.page() > SMALL_MEMORY
                ? " But a reduced trace says nothing of a smaller memory than its run's; record one with memory=1m."
                : FINE;
    }
}
