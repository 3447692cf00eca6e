package dev.vmpager.internal.cli.simulate;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.analysis.AccessTime;
import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.cli.terminal.Table;
import dev.vmpager.internal.formats.Source;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.text.Sizes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one replay counted.
 *
 * @param optFaults the faults of {@code opt} with the same memory, if it was run
 */
record Outcome(
        PolicySpec policy,
        int pageSize,
        int frames,
        PagerCounts counts,
        @Nullable Long optFaults) {

    double faultRate() {
        return (double) counts.faults() / counts.references();
    }

    /** The keys of JSON and the columns of CSV. A trace of page numbers has no page size. */
    Map<String, @Nullable Object> toRow(Source source, @Nullable AccessTime model) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("policy", policy.toString());
        row.put("frames", frames);
        row.put("page", source.hasAddresses() ? pageSize : null);
        row.putAll(counts.coreByKey());
        counts.extras().forEach(counter -> row.put(counter.key(), counts.get(counter)));
        row.put("optFaults", optFaults);
        row.put("faultsOverOpt", optFaults == null ? null : counts.faults() - optFaults);
        if (model != null) {
            row.put("modelledAccessNanos", model.nanos(counts));
            row.put("modelledSlowdown", model.slowdown(model.nanos(counts)));
        }
        return row;
    }

    /** The outcomes as a table for people, without the columns that would say nothing. */
    static Table table(List<Outcome> outcomes, OpenTrace trace, @Nullable AccessTime model) {
        Map<String, Function<Outcome, String>> columns = new LinkedHashMap<>();
        columns.put("<policy", outcome -> outcome.policy.toString());
        if (trace.pageSizes().size() > 1) {
            columns.put("page", outcome -> Sizes.format(outcome.pageSize));
            columns.put(Counter.REFERENCES.label(), outcome -> Figures.count(outcome.counts.references()));
        }
        columns.put("frames", outcome -> Figures.count(outcome.frames));
        if (trace.source().hasAddresses()) {
            columns.put("memory", outcome -> Sizes.format((long) outcome.frames * outcome.pageSize));
        }
        columns.put(Counter.FAULTS.label(), outcome -> Figures.count(outcome.counts.faults()));
        columns.put("rate", outcome -> Figures.percent(outcome.faultRate()));
        columns.put(Counter.COLD_FAULTS.label(), outcome -> Figures.count(outcome.counts.coldFaults()));
        columns.put(Counter.WRITE_BACKS.label(), outcome -> Figures.count(outcome.counts.writeBacks()));
        for (Counter counter : outcomes.get(0).counts.extras()) {
            columns.put(counter.label(), outcome -> Figures.count(outcome.counts.get(counter)));
        }
        if (outcomes.get(0).optFaults != null) {
            columns.put("over opt", Outcome::overOpt);
        }
        if (model != null) {
            columns.put("access time", outcome -> Figures.time(model.nanos(outcome.counts)));
            columns.put("slowdown", outcome -> Figures.factor(model.slowdown(model.nanos(outcome.counts))));
        }
        Table table = new Table(List.copyOf(columns.keySet()));
        for (Outcome outcome : outcomes) {
            table.add(columns.values().stream()
                    .map(column -> column.apply(outcome))
                    .toList());
        }
        return table;
    }

    /** After a warm-up this can be negative, as {@code opt} is best only over the whole trace. */
    private String overOpt() {
        long best = requireNonNull(optFaults);
        long extra = counts.faults() - best;
        if (extra == 0) {
            return "0";
        }
        return (extra > 0 ? "+" : "")
                + (best == 0 ? Figures.count(extra) : Figures.decimal(100.0 * extra / best, 1) + "%");
    }
}
