package dev.vmpager.internal.cli.simulate;

import dev.vmpager.internal.analysis.AccessTime;
import dev.vmpager.internal.analysis.LruCurve;
import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The curves as JSON and CSV.
 *
 * @param askedFrames the sizes to give LRU's counts for; empty for every size
 */
record CurveData(
        Curves curves, List<Integer> askedFrames, @Nullable AccessTime model) {
    private int sizeCount() {
        return askedFrames.isEmpty() ? curves.lru().pages() : curves.frames().size();
    }

    private int sizeAt(int index) {
        return askedFrames.isEmpty() ? index + 1 : curves.frames().get(index);
    }

    private Map<String, @Nullable Object> lruRow(int frames) {
        LruCurve lru = curves.lru();
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("frames", frames);
        row.put("faults", lru.faults(frames));
        row.put("writeBacks", lru.writeBacks(frames));
        row.put("referencesAtDistance", lru.withDistance(frames, frames));
        if (model != null) {
            row.put("modelledAccessNanos", lru.accessNanos(model, frames));
        }
        return row;
    }

    /** Other policies have a column each, which is empty where they were not replayed. */
    Stream<Map<String, @Nullable Object>> toCsv() {
        return IntStream.range(0, sizeCount()).map(this::sizeAt).mapToObj(frames -> {
            Map<String, @Nullable Object> row = lruRow(frames);
            int index = Collections.binarySearch(curves.frames(), frames);
            curves.faults()
                    .forEach((policy, faults) -> row.put("faults:" + policy, index < 0 ? null : faults.get(index)));
            return row;
        });
    }

    Map<String, @Nullable Object> toJson(OpenTrace trace, @Nullable Double slowdown, List<StackStep> steps) {
        LruCurve lru = curves.lru();
        Map<String, @Nullable Object> json = new LinkedHashMap<>(trace.toJson());
        json.put("page", trace.source().hasAddresses() ? trace.string().pageSize() : null);
        json.put("references", lru.references());
        json.put("distinctPages", lru.pages());
        json.put("knee", lru.knee());
        if (model != null) {
            json.put("model", CostOptions.toJson(model));
            if (slowdown != null) {
                OptionalInt frames = lru.framesFor(model, slowdown);
                json.put("framesForSlowdown", frames.isPresent() ? frames.getAsInt() : null);
            }
        }
        json.put("anomalies", curves.anomalies());
        json.put("replayed", new TreeMap<>(Map.of("frames", curves.frames(), "faults", curves.faults())));
        json.put("workingSet", curves.workingSet());
        json.put("lru", new LruRows(this));
        if (!steps.isEmpty()) {
            json.put("steps", steps);
        }
        return json;
    }

    /** There may be millions of rows, so each exists only while it is written. */
    private static final class LruRows extends AbstractList<Map<String, @Nullable Object>> {
        private final CurveData data;

        LruRows(CurveData data) {
            this.data = data;
        }

        @Override
        public Map<String, @Nullable Object> get(int index) {
            return data.lruRow(data.sizeAt(index));
        }

        @Override
        public int size() {
            return data.sizeCount();
        }
    }
}
