package dev.vmpager.internal.report;

import dev.vmpager.internal.profile.Walk;
import dev.vmpager.internal.result.Places;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.DataKey;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.saved.SavedResult.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines and the data with the most faults, and which of those lines used which of those data. */
record Tables(List<Entry> lines, List<Entry> data, List<Link> links, int allLines, int allData) {
    private static final int LINKS_PER_ROW = 8;

    /** A row, with the mean share of each page it fetched that was used, if a trace tells. */
    record Entry(String label, Row row, @Nullable Double used) {}

    /** What a line did to some data, both given by their index. */
    record Link(
            int line,
            int data,
            long references,
            long faults,
            @Nullable Double used) {}

    private record Pair(Place line, DataKey data) {}

    static Tables of(SavedResult result, List<Walk> walks, int maxRows) {
        Map<Place, Usage> byLine = Usage.by(walk -> walk.place, walks);
        Map<DataKey, Usage> byData = Usage.by(walk -> walk.data, walks);
        List<Entry> lines = result.sites().stream()
                .limit(maxRows)
                .map(row -> new Entry(Places.describe(row.place()), row, Usage.used(byLine.get(row.place()))))
                .toList();
        List<Entry> data = result.allocations().stream()
                .limit(maxRows)
                .map(row -> new Entry(DataKey.of(row).label(), row, Usage.used(byData.get(DataKey.of(row)))))
                .toList();
        List<Link> links = links(lines, data, walks).stream()
                .limit((long) LINKS_PER_ROW * maxRows)
                .toList();
        return new Tables(
                lines, data, links, result.sites().size(), result.allocations().size());
    }

    private static List<Link> links(List<Entry> lines, List<Entry> data, List<Walk> walks) {
        Map<Place, Integer> lineIndexes = new HashMap<>();
        Map<DataKey, Integer> dataIndexes = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            lineIndexes.put(lines.get(i).row().place(), i);
        }
        for (int i = 0; i < data.size(); i++) {
            dataIndexes.put(DataKey.of(data.get(i).row()), i);
        }
        List<Link> links = new ArrayList<>();
        Usage.by(walk -> new Pair(walk.place, walk.data), walks).forEach((pair, usage) -> {
            Integer line = lineIndexes.get(pair.line());
            Integer datum = dataIndexes.get(pair.data());
            if (line != null && datum != null) {
                links.add(new Link(line, datum, usage.references(), usage.faults(), Usage.used(usage)));
            }
        });
        links.sort(Comparator.comparingLong(Link::faults)
                .thenComparingLong(Link::references)
                .reversed()
                .thenComparingInt(Link::line)
                .thenComparingInt(Link::data));
        return links;
    }
}
