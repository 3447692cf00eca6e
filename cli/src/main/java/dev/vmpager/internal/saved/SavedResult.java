package dev.vmpager.internal.saved;

import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.result.RunResult.Place;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A result file's contents. Settings and counters are kept by name, so that those of a later release still show.
 *
 * @param sites like {@code allocations}, those with the most repeated faults first
 * @param config each setting as text; a nested one is named {@code outer.inner}
 * @param totals each counter, named likewise
 * @param thrashing the share of the run that was spent thrashing, from 0 to 1
 * @param isProfile whether {@code vmpager profile} wrote it, so that nobody chose its memory
 * @param processes each process's values as text; empty for a run without processes
 */
public record SavedResult(
        Map<String, String> config,
        Map<String, Double> totals,
        double thrashing,
        List<Row> sites,
        List<Row> allocations,
        List<Map<String, String>> processes,
        List<Phase> phases,
        List<String> notes,
        List<String> warnings,
        Stacks stacks,
        boolean isProfile) {

    /**
     * A line of code, or the data of one type that a line allocated. What only data has is empty or 0 for a line.
     *
     * @param name what the program called the data, or empty
     */
    public record Row(
            Place place,
            String type,
            String kind,
            String name,
            long count,
            long bytes,
            long references,
            long faults,
            long coldFaults,
            long newMemoryFaults,
            long writeBacks) {
        public long faultsOnOldMemory() {
            return faults - newMemoryFaults;
        }

        /** The faults on pages that had been in memory before, which better locality could have saved. */
        public long repeatedFaults() {
            return faultsOnOldMemory() - coldFaults;
        }
    }

    /** A stretch of the run that the program named, which began after {@code start} references. */
    public record Phase(String name, long start, long references, long faults, long writeBacks) {}

    /** A counter, or 0 if the run had no such counter. */
    public long total(String key) {
        return Math.round(totals.getOrDefault(key, 0.0));
    }

    /** The same result, with one more note if this one is not empty. */
    public SavedResult withNote(String note) {
        List<String> more = Stream.concat(notes.stream(), Stream.of(note).filter(text -> !text.isEmpty()))
                .toList();
        return new SavedResult(
                config, totals, thrashing, sites, allocations, processes, phases, more, warnings, stacks, isProfile);
    }

    /** The same result, to be judged as a profile. */
    public SavedResult asProfile() {
        return new SavedResult(
                config, totals, thrashing, sites, allocations, processes, phases, notes, warnings, stacks, true);
    }

    public String layout() {
        return config.getOrDefault("layout", Layout.MODEL.label());
    }

    public boolean isReal() {
        return layout().equals(Layout.REAL.label());
    }

    public int frames() {
        return Integer.parseInt(config.getOrDefault("frames", ""));
    }

    public int page() {
        return Integer.parseInt(config.getOrDefault("page", ""));
    }

    /** Whether {@code grow=on} raised the run's memory. */
    public boolean hasGrown() {
        return config.containsKey("frames")
                && config.containsKey("page")
                && total("peakResidentBytes") > (long) frames() * page();
    }

    public String policy() {
        return config.getOrDefault("policy", "");
    }
}
