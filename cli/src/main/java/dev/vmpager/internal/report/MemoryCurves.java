package dev.vmpager.internal.report;

import dev.vmpager.internal.analysis.LruCurve;
import dev.vmpager.internal.analysis.Sweep;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.replay.ReferenceString;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * Faults against memory size. Faults on new memory are left out. Every point is exact; a long run gets fewer of them.
 *
 * @param pages the distinct pages touched
 * @param knee the frames past which LRU gains little
 */
record MemoryCurves(int pages, int knee, long faultsAtKnee, List<Curve> curves) {
    /** The references that may be replayed for the curves of one report, some ten seconds' work. */
    private static final long BUDGET = 900_000_000;

    private static final List<String> OTHER_POLICIES = List.of("clock", "fifo", "arc");
    private static final int MIN_SIZES = 10;
    private static final int MAX_SIZES = 24;
    private static final int LRU_SIZES = 160;

    record Curve(String policy, List<Point> points) {}

    record Point(int frames, long faults, long writeBacks) {}

    static MemoryCurves of(Recording recording, Sweep sweep) {
        ReferenceString string = recording.string();
        int own = recording.result().frames();
        LruCurve lru = LruCurve.of(string);
        int knee = knee(lru, own);
        int most = Math.max(own, lru.pages() + (lru.pages() + 3) / 4);
        long replays = BUDGET / string.length();
        // Few points must not be spread so thin that the lines between them mislead.
        int least = Math.max(1, Math.min(own, knee) / (replays < 4 * MIN_SIZES ? 4 : 16));

        // Every policy gets a curve if that is affordable. Otherwise opt and the run's own do, and the rest one point.
        Set<String> main = new LinkedHashSet<>(List.of(recording.policyName(), "opt"));
        main.remove("lru");
        Set<String> policies = new LinkedHashSet<>(main);
        policies.addAll(replays < MIN_SIZES ? List.of() : OTHER_POLICIES);
        boolean allCurves = replays >= (long) MIN_SIZES * policies.size();
        long affordable = allCurves ? replays / policies.size() : (replays - policies.size()) / main.size() + 1;
        SortedSet<Integer> sizes = spread(least, most, (int) Math.min(MAX_SIZES, affordable) - 2);
        sizes.addAll(affordable > 1 ? List.of(own, knee) : List.of(own));
        if (affordable >= MAX_SIZES) {
            sizes.add(Math.max(1, knee - 1)); // a cliff is often one frame wide
        }
        List<Supplier<Curve>> pending = policies.stream()
                .map(policy -> start(string, policy, allCurves || main.contains(policy) ? sizes : Set.of(own), sweep))
                .toList();

        SortedSet<Integer> lruSizes = spread(least, most, LRU_SIZES);
        lruSizes.addAll(sizes);
        lruSizes.addAll(List.of(Math.max(1, knee - 1), knee));
        List<Curve> curves = new ArrayList<>();
        curves.add(new Curve(
                "lru",
                lruSizes.stream()
                        .map(frames -> new Point(frames, lru.faultsOnOldMemory(frames), lru.writeBacks(frames)))
                        .toList()));
        pending.forEach(curve -> curves.add(curve.get()));
        return new MemoryCurves(lru.pages(), knee, lru.faultsOnOldMemory(knee), curves);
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

    private static Supplier<Curve> start(ReferenceString string, String policy, Set<Integer> sizes, Sweep sweep) {
        List<Supplier<Point>> points = new ArrayList<>();
        for (int frames : sizes) {
            Supplier<PagerCounts> replay = sweep.replay(string, PolicySpec.parse(policy), frames, 0);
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
