package dev.vmpager.internal.profile;

import dev.vmpager.internal.analysis.LruCurve;
import dev.vmpager.internal.trace.reduced.ReducedReader;
import java.util.List;

/**
 * A run from its start until its memory grew, or until its end.
 *
 * @param frames the last memory that it had. Its curves are exact from there up, and flat below the run's first memory.
 * @param curve LRU's faults
 * @param usersRefaults the refaults of the user's own lines, with all that they call
 */
public record RunStage(
        int frames, long references, List<ReducedReader.Walk> walks, LruCurve curve, LruCurve usersRefaults) {}
