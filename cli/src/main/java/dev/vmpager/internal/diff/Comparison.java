package dev.vmpager.internal.diff;

import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.result.Places;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.DataKey;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.saved.SavedResult.Row;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Two runs side by side. Faults are matched by method and by data structure, never by line, so that edits which move
 * code do not show as changes.
 *
 * @param settings those that differ
 * @param methods the faults of each, the largest change first
 */
public record Comparison(
        Change faults, List<Setting> settings, List<Change> totals, List<Change> methods, List<Change> data) {

    public record Setting(String name, String before, String after) {}

    /** What makes rows of two runs the same, and what to call it. */
    private record Key(List<String> identity, String label) {}

    public static Comparison of(SavedResult before, SavedResult after) {
        return new Comparison(
                new Change(Counter.FAULTS.label(), before.total("faults"), after.total("faults")),
                keys(before.config(), after.config())
                        .map(key -> new Setting(key, setting(before, key), setting(after, key)))
                        .filter(setting -> !setting.before().equals(setting.after()))
                        .toList(),
                keys(before.totals(), after.totals())
                        .filter(key -> isCount(before, key) && isCount(after, key) && !key.endsWith("Rate"))
                        .map(key -> new Change(Counter.labelOf(key), before.total(key), after.total(key)))
                        .filter(change -> change.before() != 0 || change.after() != 0)
                        .toList(),
                changes(before.sites(), after.sites(), Comparison::method),
                changes(before.allocations(), after.allocations(), Comparison::data));
    }

    private static String setting(SavedResult result, String key) {
        return key.equals("layout") ? result.layout() : result.config().getOrDefault(key, "not set");
    }

    /** Whether the runs counted different accesses at different addresses, so that their faults do not compare. */
    public boolean layoutsDiffer() {
        return settings.stream().anyMatch(setting -> setting.name().equals("layout"));
    }

    private static boolean isCount(SavedResult result, String key) {
        return result.totals().getOrDefault(key, 0.0) % 1 == 0;
    }

    private static <K> Stream<K> keys(Map<K, ?> before, Map<K, ?> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream()).distinct();
    }

    private static List<Change> changes(List<Row> before, List<Row> after, Function<Row, Key> key) {
        Map<Key, Long> was = faultsBy(key, before);
        Map<Key, Long> now = faultsBy(key, after);
        return keys(was, now)
                .map(each -> new Change(each.label(), was.getOrDefault(each, 0L), now.getOrDefault(each, 0L)))
                .filter(change -> change.before() > 0 || change.after() > 0)
                .sorted(Comparator.comparingLong((Change change) -> -Math.abs(change.difference()))
                        .thenComparing(Change::label))
                .toList();
    }

    private static Map<Key, Long> faultsBy(Function<Row, Key> key, List<Row> rows) {
        Map<Key, Long> faults = new LinkedHashMap<>();
        rows.forEach(row -> faults.merge(key.apply(row), row.faults(), Long::sum));
        return faults;
    }

    private static Key method(Row row) {
        Place place = row.place();
        String method = stable(place.className()) + "." + stable(place.method());
        return new Key(List.of(method), stable(Places.simpleName(place.className())) + "." + stable(place.method()));
    }

    /** Data that the program named is the same wherever it is allocated. */
    private static Key data(Row row) {
        Key method = method(row);
        String type = stable(row.type());
        DataKey data = new DataKey(row.place(), type, row.kind(), row.name());
        return new Key(
                row.name().isEmpty() ? List.of(type, method.identity().get(0)) : List.of(type),
                data.label(" from " + method.label()));
    }

    /** Without the numbers that the compiler gives lambdas and anonymous classes, which any edit can shift. */
    private static String stable(String name) {
        return name.replaceAll("\\$\\d+", "\\$");
    }
}
