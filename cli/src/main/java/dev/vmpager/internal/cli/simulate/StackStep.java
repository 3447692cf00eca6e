package dev.vmpager.internal.cli.simulate;

import dev.vmpager.internal.analysis.StackDistances;
import dev.vmpager.internal.analysis.WorkingSetWindow;
import dev.vmpager.internal.replay.ReferenceString;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reference of a short trace, as {@code curve --steps} shows it.
 *
 * @param distance null for a first touch
 */
record StackStep(String page, @Nullable Integer distance, List<String> workingSet) {
    static List<StackStep> of(OpenTrace trace, long window) {
        ReferenceString string = trace.string();
        StackDistances stack = new StackDistances(string.distinctPages());
        List<StackStep> steps = new ArrayList<>();
        for (WorkingSetWindow set = new WorkingSetWindow(string, window); set.next(); ) {
            int distance = stack.reference(set.latest());
            steps.add(new StackStep(
                    trace.label(string, set.latest()),
                    distance == StackDistances.FIRST_TOUCH ? null : distance,
                    set.members()
                            .mapToObj(id -> trace.label(string, id))
                            .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                            .toList()));
        }
        return steps;
    }
}
