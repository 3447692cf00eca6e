package dev.vmpager.internal.trace;

import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult.Place;

/**
 * The data of one type and kind that one instruction allocated.
 *
 * @param type as source code spells it, such as {@code int[][]}
 */
public record TraceOrigin(Place place, String type, DataKind kind) {}
