package dev.vmpager.internal.sites;

import dev.vmpager.internal.result.RunResult.AllocationCounts;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.result.RunResult.SiteCounts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** A copy of the counters of every site and origin, added up by source line when asked. */
public final class Tally {
    private final List<SiteCounts> sites = new ArrayList<>();
    private final List<AllocationCounts> allocations = new ArrayList<>();

    /** Copies the counters, for which the caller holds the pager's lock. */
    public Tally(List<Site> allSites, List<Origin> allOrigins) {
        for (Site site : allSites) {
            if (site.references > 0) {
                sites.add(new SiteCounts(site.place(), site.charges()));
            }
        }
        for (Origin origin : allOrigins) {
            if (origin.references > 0) {
                allocations.add(new AllocationCounts(
                        origin.site.place(),
                        origin.type(),
                        origin.kind,
                        origin.name,
                        origin.count,
                        origin.bytes,
                        origin.charges()));
            }
        }
    }

    public List<SiteCounts> lines() {
        Map<String, SiteCounts> lines = new TreeMap<>();
        for (SiteCounts site : sites) {
            lines.merge(
                    key(site.place()),
                    site,
                    (a, b) -> new SiteCounts(a.place(), a.charges().plus(b.charges())));
        }
        return mostFirst(lines.values(), line -> line.charges().faults());
    }

    public List<AllocationCounts> data() {
        Map<String, AllocationCounts> data = new TreeMap<>();
        for (AllocationCounts allocation : allocations) {
            data.merge(
                    key(allocation.place()) + allocation.type() + ' ' + allocation.kind() + ' ' + allocation.name(),
                    allocation,
                    Tally::sum);
        }
        return mostFirst(data.values(), allocation -> allocation.charges().faults());
    }

    private static AllocationCounts sum(AllocationCounts a, AllocationCounts b) {
        return new AllocationCounts(
                a.place(),
                a.type(),
                a.kind(),
                a.name(),
                a.count() + b.count(),
                a.bytes() + b.bytes(),
                a.charges().plus(b.charges()));
    }

    /** Sorts by class, then line. */
    private static String key(Place place) {
        return place.className() + ' ' + (char) place.line() + place.method() + ' ';
    }

    private static <T> List<T> mostFirst(Collection<T> rows, ToLongFunction<T> faults) {
        List<T> sorted = new ArrayList<>(rows);
        sorted.sort(Comparator.comparingLong(faults).reversed());
        return sorted;
    }
}
