package dev.vmpager.internal.trace;

import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult.Place;

/**
 * The data of one type and kind that one instruction allocated.
 *
 * @param type as source code spells it, such as {@code int[][]}
 * @param name what the program called the data, or empty
 */
public record TraceOrigin(Place place, String type, DataKind kind, String name) {
    public TraceOrigin(Place place, String type, DataKind kind) {
        this(place, type, kind, "");
    }
}
