package dev.vmpager.internal.result;

import dev.vmpager.internal.result.RunResult.Charged;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** An order of a result's rows, worst first. It is no lambda, as linking the first would slow every run's end. */
enum Ranking implements Comparator<Charged> {
    OLD_MEMORY,
    NEW_MEMORY;

    @Override
    public int compare(Charged a, Charged b) {
        return Long.compare(faultsOf(b), faultsOf(a));
    }

    private long faultsOf(Charged row) {
        return this == OLD_MEMORY
                ? row.charges().faultsOnOldMemory()
                : row.charges().newMemoryFaults();
    }

    <T extends Charged> List<T> top(int count, List<T> rows) {
        List<T> sorted = new ArrayList<>(rows);
        sorted.sort(this);
        return sorted.subList(0, Math.min(count, sorted.size()));
    }
}
