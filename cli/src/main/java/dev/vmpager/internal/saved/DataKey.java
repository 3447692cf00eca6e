package dev.vmpager.internal.saved;

import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.Places;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.SavedResult.Row;
import dev.vmpager.internal.trace.TraceOrigin;

/** A data structure, identified alike in a result file and in a trace. */
public record DataKey(Place place, String type, String kind, String name) {
    public static DataKey of(Row row) {
        return new DataKey(row.place(), row.type(), row.kind(), row.name());
    }

    public static DataKey of(TraceOrigin origin) {
        return new DataKey(origin.place(), origin.type(), origin.kind().label(), origin.name());
    }

    /** Such as {@code int[] at Grid.java:12}, or {@code cells (int[])} if the program named it. */
    public String label() {
        return label(" at " + Places.fileAndLine(place));
    }

    /** The same with other words for where it came from. */
    public String label(String where) {
        String simple = Places.simpleName(type);
        if (!name.isEmpty()) {
            return name + " (" + simple + ")";
        }
        if (kind.equals(DataKind.BY_TYPE.label()) || kind.equals(DataKind.NATIVE.label())) {
            return simple;
        }
        return kind.equals(DataKind.STATICS.label()) ? "statics of " + simple : simple + where;
    }

    public boolean isArray() {
        return type.endsWith("[]");
    }

    /** Whether it is at real addresses on the heap, where the collector moves it. */
    public boolean isMovable() {
        return kind.equals(DataKind.HEAP.label()) || kind.equals(DataKind.BY_TYPE.label());
    }

    /** Whether its objects are of one of the JDK's classes. */
    public boolean isJdks() {
        return type.startsWith("java.") && !isArray();
    }
}
