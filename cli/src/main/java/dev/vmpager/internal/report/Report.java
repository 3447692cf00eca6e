package dev.vmpager.internal.report;

import dev.vmpager.internal.advice.Diagnosis;
import dev.vmpager.internal.advice.Finding;
import dev.vmpager.internal.analysis.AccessTime;
import dev.vmpager.internal.analysis.AccessTime.Device;
import dev.vmpager.internal.paging.mechanisms.Thrashing;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.profile.Walk;
import dev.vmpager.internal.result.Notes;
import dev.vmpager.internal.result.Places;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.saved.Stacks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The report of one run.
 *
 * @param study null without a trace
 */
public record Report(
        String title, SavedResult result, @Nullable TraceStudy study, SourceFolders sources) {
    private static final int ROWS_PER_FILE = 20;
    private static final List<String> RESOURCES = List.of(
            Page.CHART_LIBRARY + "dist/uPlot.min.css",
            "page.css",
            Page.NOTICES + "uplot.txt",
            Page.CHART_LIBRARY + "dist/uPlot.iife.min.js",
            "text.js",
            "table.js",
            "chart.js",
            "summary.js",
            "memory.js",
            "map.js",
            "time.js",
            "blame.js",
            "flame.js",
            "source.js",
            "costs.js",
            "details.js",
            "report.js");

    private record Card(
            String title,
            String label,
            Place place,
            long faults,
            long fewest,
            double share,
            String evidence,
            String cure,
            List<String> callers,
            List<String> called) {
        static Card of(Finding it, Stacks stacks) {
            return new Card(
                    it.pattern().title(),
                    Places.describe(it.place()),
                    it.place(),
                    it.faults(),
                    it.fewest(),
                    it.share(),
                    it.evidence(),
                    it.pattern().cure(),
                    stacks.callersOf(it.place()).stream().map(Places::describe).toList(),
                    stacks.calledBy(it.place()).stream().map(Places::describe).toList());
        }
    }

    private record Total(String key, String label, double value) {}

    /** The run's share of thrashing, the least that is worth a mention, and the rule's own figures. */
    private record Thrashed(double share, double notable, int stretch, int oneIn) {}

    /** Modelled times, in nanoseconds. */
    private record Cost(String device, double hit, double transfer, double effective, double atBest) {}

    public String html() {
        return Page.render(RESOURCES, this::model);
    }

    List<Walk> walks() {
        return study == null ? List.of() : study.walks;
    }

    private Object model(int maxRows) {
        Map<String, @Nullable Object> model = new LinkedHashMap<>();
        model.put("title", title);
        model.put("isReal", result.isReal());
        model.put("config", result.config());
        model.put(
                "counters",
                result.totals().entrySet().stream()
                        .map(total -> new Total(total.getKey(), Counter.labelOf(total.getKey()), total.getValue()))
                        .toList());
        model.put("coreLabels", coreLabels());
        model.put(
                "thrashing",
                new Thrashed(result.thrashing(), Notes.THRASHING_SHARE, Thrashing.STRETCH, Thrashing.ONE_IN));
        model.put("tables", Tables.of(result, walks(), maxRows));
        model.put("listings", Listing.of(result.sites(), sources, Math.max(1, maxRows / ROWS_PER_FILE)));
        model.put("sourcesGiven", sources.wereGiven());
        model.put("costs", Stream.of(Device.values()).map(this::cost).toList());
        model.put("phases", Page.first(maxRows, result.phases()));
        model.put("allPhases", result.phases().size());
        model.put("processes", Page.first(maxRows, result.processes()));
        model.put("notes", Page.first(maxRows, result.notes()));
        model.put("warnings", Page.first(maxRows, result.warnings()));
        if (!result.stacks().all().isEmpty()) {
            model.put("flame", Flame.of(result.stacks()));
        }
        if (study != null) {
            model.put(
                    "advice",
                    study.advice.stream()
                            .map(finding -> Card.of(finding, result.stacks()))
                            .toList());
            model.put("charts", study.charts);
            Diagnosis diagnosis = study.diagnosis();
            model.put("judged", diagnosis == null ? null : diagnosis.why());
        }
        return model;
    }

    /** By key, and whether or not the result has the counter. */
    private static Map<String, String> coreLabels() {
        Map<String, String> labels = new LinkedHashMap<>();
        Stream.of(Counter.values())
                .filter(Counter::isCore)
                .forEach(counter -> labels.put(counter.key(), counter.label()));
        return labels;
    }

    private Cost cost(Device device) {
        AccessTime time = AccessTime.of(device);
        long references = result.total("references");
        long firstTouches = result.total("coldFaults");
        return new Cost(
                device.name().toLowerCase(Locale.ROOT),
                time.access(),
                device.nanos(),
                time.nanos(
                        references,
                        result.total("faults"),
                        firstTouches,
                        result.total("writeBacks"),
                        counter -> result.total(counter.key())),
                time.nanos(references, firstTouches, firstTouches, 0));
    }
}
