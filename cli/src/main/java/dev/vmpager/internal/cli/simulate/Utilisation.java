package dev.vmpager.internal.cli.simulate;

import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.cli.terminal.Table;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.replay.Multiprogramming.Result;
import dev.vmpager.internal.replay.Multiprogramming.Timing;
import dev.vmpager.internal.result.Notes;
import dev.vmpager.internal.result.RunResult.ProcessCounts;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** CPU utilisation at each degree of multiprogramming, as text and as data. */
record Utilisation(PolicySpec policy, int frames, Timing timing, List<Result> results) {
    private static final List<Counter> SHOWN =
            List.of(Counter.REFERENCES, Counter.FAULTS, Counter.COLD_FAULTS, Counter.EVICTIONS, Counter.WRITE_BACKS);
    private static final int BAR_WIDTH = 40;

    private static int degree(Result result) {
        return result.competition().processes().size();
    }

    static Map<String, @Nullable Object> toRow(Result result) {
        PagerCounts counts = result.counts();
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("degree", degree(result));
        row.put("utilisation", result.utilisation());
        row.put("elapsed", result.elapsed());
        SHOWN.forEach(counter -> row.put(counter.key(), counts.get(counter)));
        row.put("thrashing", result.competition().thrashing());
        counts.extras().forEach(counter -> row.put(counter.key(), counts.get(counter)));
        return row;
    }

    private static Map<String, Object> toRow(ProcessCounts process) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("name", process.name());
        row.put("priority", process.priority());
        row.put("references", process.references());
        row.put("faults", process.faults());
        row.put("peakFrames", process.peakFrames());
        row.put("swapOuts", process.swapOuts());
        return row;
    }

    Map<String, Object> toJson() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Result result : results) {
            Map<String, @Nullable Object> row = toRow(result);
            row.put(
                    "processes",
                    result.competition().processes().stream()
                            .map(Utilisation::toRow)
                            .toList());
            rows.add(row);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("schema", OutputOptions.SCHEMA);
        json.put("policy", policy.toString());
        json.put("frames", frames);
        json.put("quantum", timing.quantum());
        json.put("transfer", timing.transfer());
        json.put("results", rows);
        return json;
    }

    void print(PrintWriter out) {
        out.println(Figures.count(frames, "frame") + ", policy " + policy + "; a model in which a time slice is "
                + Figures.count(timing.quantum(), "reference") + " and a transfer takes as long as "
                + Figures.count(timing.transfer()));
        out.println();
        Table table = new Table(List.of(
                "processes", Counter.FAULTS.label(), Counter.WRITE_BACKS.label(), "swap-outs", "CPU busy", "<"));
        for (Result result : results) {
            table.add(List.of(
                    Figures.count(degree(result)),
                    Figures.count(result.counts().faults()),
                    Figures.count(result.counts().writeBacks()),
                    Figures.count(result.counts().get(Counter.PROCESS_SWAP_OUTS)),
                    Figures.percent(result.utilisation()),
                    Figures.bar(result.utilisation(), 1, BAR_WIDTH)));
        }
        table.print(out);
        String thrashing = results.stream()
                .filter(result -> result.competition().thrashing() >= Notes.THRASHING_SHARE)
                .map(result -> Figures.count(degree(result)))
                .collect(Collectors.joining(", "));
        if (!thrashing.isEmpty()) {
            out.println();
            out.println("Thrashing with this many processes: " + thrashing + ".");
        }
        out.println();
        printProcesses(results.get(results.size() - 1), out);
    }

    private static void printProcesses(Result result, PrintWriter out) {
        Table table = new Table(List.of(
                "<process",
                "priority",
                Counter.REFERENCES.label(),
                Counter.FAULTS.label(),
                "peak frames",
                "swap-outs"));
        for (ProcessCounts process : result.competition().processes()) {
            table.add(List.of(
                    process.name(),
                    Figures.count(process.priority()),
                    Figures.count(process.references()),
                    Figures.count(process.faults()),
                    Figures.count(process.peakFrames()),
                    Figures.count(process.swapOuts())));
        }
        table.print(out);
    }
}
