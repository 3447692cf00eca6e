package dev.vmpager.internal.trace;

import dev.vmpager.internal.result.RunResult.Place;
import org.jspecify.annotations.Nullable;

/**
 * An instruction in a trace.
 *
 * @param place the line that it is charged to
 * @param isUsers false if that is known to be a library's
 * @param inside the instruction's own line, if it ran in a library or the JDK for a call at {@code place}
 */
public record TraceSite(
        Place place, boolean isUsers, @Nullable Place inside) {}
