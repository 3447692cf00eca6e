package dev.vmpager.internal.cli.simulate;

import dev.vmpager.internal.analysis.AccessTime;
import dev.vmpager.internal.analysis.Anomaly;
import dev.vmpager.internal.analysis.LruCurve;
import dev.vmpager.internal.analysis.WorkingSetSeries;
import dev.vmpager.internal.analysis.WorkingSetSeries.Point;
import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.cli.terminal.Table;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.text.Sizes;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The curves as text for people. */
final class CurveText {
    private static final int BAR = 24;
    private static final int MAX_ANOMALIES = 10;
    private static final int STRETCHES = 10;

    private final OpenTrace trace;
    private final Curves curves;
    private final LruCurve lru;
    private final @Nullable AccessTime model;
    private final PrintWriter out;

    CurveText(OpenTrace trace, Curves curves, @Nullable AccessTime model, PrintWriter out) {
        this.trace = trace;
        this.curves = curves;
        this.model = model;
        this.out = out;
        lru = curves.lru();
    }

    void print(@Nullable Double slowdown, List<StackStep> steps) {
        out.println(trace.summary());
        printFaults();
        out.println();
        out.println("The knee is at " + size(lru.knee()) + ", where lru takes "
                + Figures.count(lru.faults(lru.knee()), "fault") + "; " + Figures.count(lru.pages())
                + " are first touches.");
        printAnomalies();
        if (model != null) {
            if (slowdown != null) {
                printNeed(model, slowdown);
            }
            out.println(CostOptions.describe(model));
        }
        printDistances();
        printWorkingSet();
        if (!steps.isEmpty()) {
            printSteps(steps);
        }
    }

    private void printFaults() {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        List<Integer> frames = curves.frames();
        columns.put("frames", row -> Figures.count(frames.get(row)));
        if (trace.source().hasAddresses()) {
            columns.put("memory", row -> bytes(frames.get(row)));
        }
        curves.faults().forEach((policy, faults) -> columns.put(policy, row -> Figures.count(faults.get(row))));
        columns.put("lru", row -> Figures.count(lru.faults(frames.get(row))));
        if (model != null) {
            columns.put("lru access time", row -> Figures.time(lru.accessNanos(model, frames.get(row))));
        }
        int knee = lru.knee();
        double most = (double) lru.faults(frames.get(0));
        columns.put(
                "<",
                row -> Figures.bar((double) lru.faults(frames.get(row)), most, BAR)
                        + (frames.get(row) == knee ? " knee" : ""));
        Table table = new Table(List.copyOf(columns.keySet()));
        IntStream.range(0, frames.size())
                .forEach(row -> table.add(columns.values().stream()
                        .map(column -> column.apply(row))
                        .toList()));
        print("Faults against memory size", table);
    }

    private void printAnomalies() {
        List<Anomaly> anomalies = curves.anomalies();
        if (anomalies.isEmpty() && !curves.faults().isEmpty()) {
            out.println("No Belady's anomaly between the sizes shown.");
        }
        for (Anomaly anomaly : anomalies.subList(0, Math.min(MAX_ANOMALIES, anomalies.size()))) {
            out.println("Belady's anomaly: " + anomaly.policy() + " takes " + Figures.count(anomaly.faults(), "fault")
                    + " with " + Figures.count(anomaly.frames(), "frame") + ", but "
                    + Figures.count(anomaly.moreFaults())
                    + " with " + Figures.count(anomaly.moreFrames()) + ".");
        }
        if (anomalies.size() > MAX_ANOMALIES) {
            out.println("And " + Figures.count(anomalies.size() - MAX_ANOMALIES) + " more; --json lists them all.");
        }
    }

    private void printNeed(AccessTime model, double slowdown) {
        OptionalInt frames = lru.framesFor(model, slowdown);
        String goal = "the slowdown within " + Figures.factor(slowdown);
        out.println(
                frames.isPresent()
                        ? "To keep " + goal + ", lru needs " + size(frames.getAsInt()) + "."
                        : "No memory keeps " + goal + ": first touches alone make it "
                                + Figures.factor(model.slowdown(lru.accessNanos(model, lru.pages())))
                                + " (see --first-touch-time).");
    }

    private void printDistances() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (int from = 1, to = 1; from <= lru.pages(); from = to + 1) {
            to = lru.pages() <= Curves.FEW_PAGES ? from : Math.min(lru.pages(), Math.max(1, 2 * (from - 1)));
            counts.put(Figures.count(from) + (to > from ? " to " + Figures.count(to) : ""), lru.withDistance(from, to));
        }
        counts.put("first touch", (long) lru.pages());
        double most = (double) Collections.max(counts.values());
        Table table = new Table(List.of("distance", Counter.REFERENCES.label(), "<"));
        counts.forEach((range, count) ->
                table.add(List.of(range, Figures.count(count), Figures.bar((double) count, most, BAR))));
        print("Stack distances", table);
    }

    private void printWorkingSet() {
        WorkingSetSeries series = curves.workingSet();
        List<Point> points = series.points();
        Table table = new Table(List.of("up to reference", "most pages", "<"));
        int group = (points.size() + STRETCHES - 1) / STRETCHES;
        for (int first = 0; first < points.size(); first += group) {
            List<Point> stretch = points.subList(first, Math.min(points.size(), first + group));
            int peak = stretch.stream().mapToInt(Point::peak).max().orElseThrow();
            table.add(List.of(
                    Figures.count(stretch.get(stretch.size() - 1).time()),
                    Figures.count(peak),
                    Figures.bar(peak, series.peak(), BAR)));
        }
        print(
                "Working set over a window of " + Figures.count(series.window(), "reference") + ": mean "
                        + Figures.decimal(series.mean(), 1) + " pages, peak " + Figures.count(series.peak()),
                table);
    }

    private void printSteps(List<StackStep> steps) {
        Table table = new Table(List.of("time", "page", "distance", "<working set"));
        for (int time = 1; time <= steps.size(); time++) {
            StackStep step = steps.get(time - 1);
            table.add(List.of(
                    Integer.toString(time),
                    step.page(),
                    Objects.toString(step.distance(), "inf"),
                    "{" + String.join(",", step.workingSet()) + "}"));
        }
        print("Each reference", table);
    }

    private void print(String title, Table table) {
        out.println();
        out.println(title);
        table.print(out);
    }

    private String size(int frames) {
        return Figures.count(frames, "frame") + (trace.source().hasAddresses() ? " (" + bytes(frames) + ")" : "");
    }

    private String bytes(int frames) {
        return Sizes.format((long) frames * trace.string().pageSize());
    }
}
