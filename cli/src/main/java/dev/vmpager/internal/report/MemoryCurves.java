package dev.vmpager.internal.report;

import dev.vmpager.internal.analysis.LruCurve;
import dev.vmpager.internal.analysis.Miniatures;
import dev.vmpager.internal.analysis.Sweep;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.profile.ReducedRecording;
import dev.vmpager.internal.profile.RunStage;
import dev.vmpager.internal.replay.ReferenceString;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Faults against memory size. Faults on new memory are left out. A long run gets fewer points.
 *
 * @param pages the distinct pages touched
 * @param isReduced whether the points come from a reduced string, and so are exact only for LRU, for OPT and at the run's
 *     own size and policy
 * @param isEstimated whether only LRU's points are exact, and none has its write-backs
 * @param grownTo if memory grew, the frames below which the curves lack the faults that came afterwards; otherwise 0
 * @param knee the frames past which LRU gains little
 */
record MemoryCurves(
        int pages,
        int knee,
        long faultsAtKnee,
        boolean isReduced,
        boolean isEstimated,
        int grownTo,
        List<Curve> curves) {
    /** The references that may be replayed for the curves of one report, some ten seconds' work. */
    private static final long BUDGET = 900_000_000;

    private static final List<String> OTHER_POLICIES = List.of("clock", "fifo", "arc");
    private static final int MIN_SIZES = 5;
    private static final int MAX_SIZES = 24;
    private static final int LRU_SIZES = 160;
    private static final int ESTIMATED_SIZES = 12;

    record Curve(String policy, List<Point> points) {}

    record Point(int frames, long faults, long writeBacks) {}

    static MemoryCurves of(Recording recording, Sweep sweep) {
        ReferenceString string = recording.forCurves();
        int own = recording.result().frames();
        LruCurve lru = recording.lruCurve();
        int knee = Math.max(recording.leastCurveFrames(), knee(lru, own));
        int most = Math.max(own, lru.pages() + (lru.pages() + 3) / 4);
        Set<String> policies = new LinkedHashSet<>(List.of(recording.policyName(), "opt"));
        policies.addAll(OTHER_POLICIES);
        policies.remove("lru");
        long budget = recording.isReduced() ? BUDGET / 4 : BUDGET;
        int affordable = (int) Math.max(MIN_SIZES, Math.min(MAX_SIZES, budget / string.length() / policies.size()));
        // Few points must not be spread so thin that the lines between them mislead.
        int least = Math.max(recording.leastCurveFrames(), Math.min(own, knee) / (affordable < 2 * MIN_SIZES ? 4 : 16));
        SortedSet<Integer> sizes = spread(least, most, affordable - 2);
        sizes.addAll(List.of(own, knee));
        if (affordable >= MAX_SIZES) {
            sizes.add(Math.max(least, knee - 1)); // a cliff is often one frame wide
        }
        List<Supplier<Curve>> pending = policies.stream()
                .map(policy -> start(recording, policy, sizes, sweep))
                .toList();

        SortedSet<Integer> lruSizes = spread(least, most, LRU_SIZES);
        lruSizes.addAll(sizes);
        lruSizes.addAll(List.of(Math.max(least, knee - 1), knee));
        List<Curve> curves = new ArrayList<>();
        curves.add(new Curve(
                "lru",
                lruSizes.stream()
                        .map(frames -> new Point(frames, lru.faultsOnOldMemory(frames), lru.writeBacks(frames)))
                        .toList()));
        pending.forEach(curve -> curves.add(curve.get()));
        return new MemoryCurves(
                lru.pages(), knee, lru.faultsOnOldMemory(knee), recording.isReduced(), false, 0, curves);
    }

    /** From the run's own memory up, as a reduced trace says nothing of smaller ones. */
    static MemoryCurves of(ReducedRecording recording, RunStage whole, Sweep sweep) throws IOException {
        LruCurve lru = whole.curve();
        int own = recording.result().frames();
        int exactFrom = Math.max(own, Math.min(whole.frames(), lru.pages()));
        int knee = Math.max(exactFrom, knee(lru, own));
        int most = Math.max(2 * whole.frames(), lru.pages() + (lru.pages() + 3) / 4);
        SortedSet<Integer> sizes = spread(own, most, ESTIMATED_SIZES);
        sizes.addAll(List.of(knee, Math.max(own, knee - 1 - knee / 16)));
        SortedSet<Integer> lruSizes = spread(own, most, LRU_SIZES);
        lruSizes.addAll(sizes);
        lruSizes.add(Math.max(own, knee - 1));
        List<Curve> curves = new ArrayList<>();
        curves.add(new Curve(
                "lru",
                lruSizes.stream()
                        .map(frames -> new Point(frames, lru.faultsOnOldMemory(frames), 0))
                        .toList()));
        try (Miniatures miniatures = new Miniatures(recording.faults(), sweep)) {
            Stream.concat(Stream.of("opt"), OTHER_POLICIES.stream())
                    .map(policy -> startEstimate(policy, sizes, lru, miniatures))
                    .toList()
                    .forEach(curve -> curves.add(curve.get()));
        }
        return new MemoryCurves(
                lru.pages(),
                knee,
                lru.faultsOnOldMemory(knee),
                true,
                true,
                whole.frames() > own ? whole.frames() : 0,
                curves);
    }

    private static Supplier<Curve> startEstimate(
            String policy, Set<Integer> sizes, LruCurve lru, Miniatures miniatures) {
        long firstTouches = lru.faultsOnOldMemory(lru.pages());
        List<Supplier<Point>> points = new ArrayList<>();
        for (int frames : sizes) {
            DoubleSupplier times =
                    frames >= lru.pages() ? () -> 1 : miniatures.timesLru(PolicySpec.parse(policy), frames);
            points.add(() -> new Point(
                    frames,
                    Math.max(firstTouches, Math.round(times.getAsDouble() * lru.faultsOnOldMemory(frames))),
                    0));
        }
        return () -> new Curve(policy, points.stream().map(Supplier::get).toList());
    }

    /** A curve can have several knees. One that the run is past does not count while most of its faults can still go. */
    static int knee(LruCurve lru, int own) {
        int knee = lru.knee();
        long floor = lru.faultsOnOldMemory(lru.pages());
        if (knee <= own && lru.faultsOnOldMemory(own) > 2 * floor) {
            long enough = floor + (lru.faultsOnOldMemory(own) - floor) / 10;
            for (knee = own; lru.faultsOnOldMemory(knee) > enough; ) {
                knee++;
            }
        }
        return knee;
    }

    private static Supplier<Curve> start(Recording recording, String policy, Set<Integer> sizes, Sweep sweep) {
        List<Supplier<Point>> points = new ArrayList<>();
        for (int frames : sizes) {
            boolean isTheRun = frames == recording.result().frames() && policy.equals(recording.policyName());
            Supplier<PagerCounts> replay = sweep.replay(
                    isTheRun ? recording.string() : recording.forCurves(), PolicySpec.parse(policy), frames, 0);
            points.add(() -> new Point(
                    frames,
                    Math.max(1, replay.get().faultsOnOldMemory()),
                    replay.get().writeBacks()));
        }
        return () -> new Curve(policy, points.stream().map(Supplier::get).toList());
    }

    /** At most {@code count} sizes, evenly spaced on a logarithmic axis. */
    private static SortedSet<Integer> spread(int least, int most, int count) {
        SortedSet<Integer> sizes = new TreeSet<>();
        for (int i = 0; count > 1 && i < count; i++) {
            sizes.add((int) Math.round(least * Math.pow((double) most / least, (double) i / (count - 1))));
        }
        return sizes;
    }
}
