package dev.vmpager.internal.sites;

import dev.vmpager.internal.result.RunResult.AllocationCounts;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.result.RunResult.SiteCounts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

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
        return new Table<SiteCounts>() {
            @Override
            public int compare(SiteCounts a, SiteCounts b) {
                return comparePlaces(a.place(), b.place());
            }

            @Override
            SiteCounts sum(SiteCounts a, SiteCounts b) {
                return new SiteCounts(a.place(), a.charges().plus(b.charges()));
            }

            @Override
            long faults(SiteCounts row) {
                return row.charges().faults();
            }
        }.of(sites);
    }

    public List<AllocationCounts> data() {
        return new Table<AllocationCounts>() {
            @Override
            public int compare(AllocationCounts a, AllocationCounts b) {
                int order = comparePlaces(a.place(), b.place());
                order = order != 0 ? order : a.type().compareTo(b.type());
                order = order != 0 ? order : a.kind().name().compareTo(b.kind().name());
                return order != 0 ? order : a.name().compareTo(b.name());
            }

            @Override
            AllocationCounts sum(AllocationCounts a, AllocationCounts b) {
                return new AllocationCounts(
                        a.place(),
                        a.type(),
                        a.kind(),
                        a.name(),
                        a.count() + b.count(),
                        a.bytes() + b.bytes(),
                        a.charges().plus(b.charges()));
            }

            @Override
            long faults(AllocationCounts row) {
                return row.charges().faults();
            }
        }.of(allocations);
    }

    private static int comparePlaces(Place a, Place b) {
        int order = a.className().equals(b.className()) ? 0 : a.className().compareTo(b.className());
        order = order != 0 ? order : Integer.compare(a.line(), b.line());
        return order != 0 ? order : a.method().compareTo(b.method());
    }

    /** Adds up the rows that compare as equal. It takes no lambdas, as linking the first would slow every run's end. */
    private abstract static class Table<T> implements Comparator<T> {
        abstract T sum(T a, T b);

        abstract long faults(T row);

        /** The sums, with the most faults first. */
        List<T> of(List<T> rows) {
            List<T> sorted = new ArrayList<>(rows);
            sorted.sort(this);
            List<T> sums = new ArrayList<>();
            for (T row : sorted) {
                int last = sums.size() - 1;
                if (last >= 0 && compare(sums.get(last), row) == 0) {
                    sums.set(last, sum(sums.get(last), row));
                } else {
                    sums.add(row);
                }
            }
            sums.sort(new Comparator<>() {
                @Override
                public int compare(T a, T b) {
                    return Long.compare(faults(b), faults(a));
                }
            });
            return sums;
        }
    }
}
