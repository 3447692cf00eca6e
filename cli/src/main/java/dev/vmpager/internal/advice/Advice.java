package dev.vmpager.internal.advice;

import dev.vmpager.internal.policies.BuiltIn;
import dev.vmpager.internal.profile.Profile;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.profile.Walk;
import dev.vmpager.internal.replay.Replay;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.text.Digits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks the findings that are worth a programmer's time. A program that is fine gets none. */
public final class Advice {
    private static final int MAX_FINDINGS = 5;
    private static final long MIN_REFAULTS = 100;
    private static final double MIN_SHARE = 0.03;
    /** Under one refault in so many references, even a cure for all of them would hardly show. */
    private static final long HARMLESS_REFERENCES = 50_000;

    /** Beside a finding so many times as costly, another is a distraction, and often just its side effect. */
    private static final int DWARFED = 8;

    private record Suspect(Place place, Pattern pattern) {}

    private Advice() {}

    /** The findings, the costliest first. */
    public static List<Finding> on(Recording recording, Profile profile) {
        return on(
                recording.result(),
                recording.result().total("references"),
                profile,
                () -> anomaly(recording, profile.faults()));
    }

    /** The same without the whole trace, which only Belady's anomaly needs, for so many of the run's references. */
    static List<Finding> on(SavedResult run, long references, Profile profile) {
        return on(run, references, profile, Optional::empty);
    }

    private static List<Finding> on(
            SavedResult run, long references, Profile profile, Supplier<Optional<Finding>> anomaly) {
        long allFaults = profile.faults();
        long refaults = profile.walks().stream().mapToLong(Walk::refaults).sum();
        if (refaults * HARMLESS_REFERENCES <= references) {
            return List.of();
        }
        // A framework's own threads must not drown the user's lines.
        long onOldMemory = Math.min(
                allFaults - profile.newMemoryFaults(),
                profile.walks().stream()
                        .filter(walk -> walk.site.isUsers())
                        .mapToLong(Walk::faults)
                        .sum());
        List<Finding> findings = new ArrayList<>();
        suspects(profile, run.page()).forEach((suspect, walks) -> {
            long faults = walks.stream().mapToLong(Walk::refaults).sum();
            double share = (double) faults / allFaults;
            if (faults >= MIN_REFAULTS && faults >= MIN_SHARE * onOldMemory && remains(suspect.place(), faults, run)) {
                Walk worst = Collections.max(walks, Comparator.comparingLong(Walk::refaults));
                String evidence = new Evidence(worst, profile.frames(), run.page()).of(suspect.pattern());
                long fewest = walks.stream()
                        .mapToLong(walk -> suspect.pattern().fewestFaults(walk, profile.frames()))
                        .max()
                        .orElseThrow();
                findings.add(new Finding(suspect.pattern(), suspect.place(), faults, fewest, share, evidence));
            }
        });
        anomaly.get().ifPresent(findings::add);
        findings.sort(Comparator.comparingLong(Finding::faults).reversed());
        return findings.stream()
                .filter(finding -> finding.faults() * DWARFED >= findings.get(0).faults())
                .limit(MAX_FINDINGS)
                .toList();
    }

    private static Map<Suspect, List<Walk>> suspects(Profile profile, int pageSize) {
        Map<Place, List<Walk>> byLine = profile.walks().stream().collect(Collectors.groupingBy(walk -> walk.place));
        Map<Suspect, List<Walk>> suspects = new LinkedHashMap<>();
        for (Walk walk :
                profile.walks().stream().filter(each -> each.site.isUsers()).toList()) {
            Pattern.of(walk, byLine.getOrDefault(walk.place, List.of()), profile.frames(), pageSize)
                    .ifPresent(pattern -> suspects.computeIfAbsent(
                                    new Suspect(walk.place, pattern), unused -> new ArrayList<>())
                            .add(walk));
        }
        return suspects;
    }

    /** Whether the live run took these faults too; its read-ahead or its own policy may have cured them. */
    private static boolean remains(Place place, long replayed, SavedResult run) {
        return run.sites().stream().anyMatch(line -> line.place().equals(place) && 2 * line.faults() >= replayed);
    }

    /** Whether FIFO would have done clearly better with a little less memory. */
    private static Optional<Finding> anomaly(Recording recording, long faults) {
        SavedResult run = recording.result();
        if (recording.policy().builtIn() != BuiltIn.FIFO || run.sites().isEmpty() || faults != run.total("faults")) {
            return Optional.empty();
        }
        for (int frames : IntStream.of(run.frames() - 1, run.frames() - run.frames() / 4)
                .filter(fewer -> fewer > 0 && fewer < run.frames())
                .distinct()
                .toArray()) {
            long fewer = new Replay(recording.string(), recording.policy(), frames)
                    .run(0)
                    .faults();
            double share = (double) (faults - fewer) / faults;
            if (share >= MIN_SHARE) {
                String evidence = "Under fifo these references take " + Digits.grouped(faults) + " faults with "
                        + Digits.grouped(run.frames()) + " frames, but only " + Digits.grouped(fewer) + " with "
                        + Digits.grouped(frames) + ".";
                return Optional.of(
                        new Finding(Pattern.ANOMALY, run.sites().get(0).place(), faults - fewer, 0, share, evidence));
            }
        }
        return Optional.empty();
    }
}
