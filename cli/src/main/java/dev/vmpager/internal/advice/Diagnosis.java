package dev.vmpager.internal.advice;

import dev.vmpager.internal.analysis.LruCurve;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.profile.Profile;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.text.Digits;
import dev.vmpager.internal.text.Sizes;
import java.util.List;

/**
 * The findings of a run whose memory size nobody chose.
 *
 * @param frames the memory in which they were measured
 * @param profile how each instruction walks its data in that memory, under LRU
 * @param why the reason for that size, in a sentence
 */
public record Diagnosis(int frames, String why, Profile profile, List<Finding> findings) {
    /** Fewer refaults than this cost a millisecond or so on a real machine. */
    private static final long NOTABLE_FAULTS = 10_000;

    /** So do fewer than one in this many references, beside the work of those references. */
    private static final long NOTABLE_ONE_IN = 10_000;

    /** Hardware reads ahead of a sweep in order, so it takes many passes for one to be worth blocking. */
    private static final int NOTABLE_PASSES = 16;

    /**
     * Starts from the run's own memory, and doubles it for as long as that leaves most of LRU's refaults. Whatever faults
     * there is the program's largest problem, and lesser ones are out of the way.
     */
    public static Diagnosis of(Recording recording) {
        LruCurve lru = recording.lruCurve();
        int least = recording.result().frames();
        long atLeast = refaults(lru, least);
        int frames = least;
        while (atLeast > 0 && 2 * refaults(lru, 2 * frames) >= atLeast) {
            frames *= 2;
        }
        long pageSize = recording.result().page();
        long notable = Math.max(NOTABLE_FAULTS, recording.string().length() / NOTABLE_ONE_IN);
        Profile profile = Profile.of(recording, PolicySpec.parse("lru"), atLeast < notable ? least : frames);
        if (atLeast < notable) {
            return new Diagnosis(
                    least,
                    "In only " + Sizes.format(least * pageSize) + ", LRU would repeat just " + Digits.grouped(atLeast)
                            + " faults in " + Digits.grouped(recording.string().length()) + " references.",
                    profile,
                    List.of());
        }
        String why = "Judged in " + Sizes.format(frames * pageSize)
                + " of memory, the most in which the program's locality still shows: LRU repeats "
                + Digits.grouped(refaults(lru, frames)) + " faults there, and "
                + Digits.grouped(refaults(lru, 2 * frames)) + " in " + Sizes.format(2L * frames * pageSize) + ".";
        List<Finding> findings = Advice.on(recording, profile).stream()
                .filter(finding -> 2 * finding.faults() >= notable)
                .filter(finding -> finding.faults()
                        >= finding.fewest() * (finding.pattern() == Pattern.LARGE_LOOP ? NOTABLE_PASSES : 2))
                .toList();
        return new Diagnosis(frames, why, profile, findings);
    }

    private static long refaults(LruCurve lru, int frames) {
        return lru.faultsOnOldMemory(frames) - lru.faultsOnOldMemory(lru.pages());
    }
}
