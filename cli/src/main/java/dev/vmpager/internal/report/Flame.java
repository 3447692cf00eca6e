package dev.vmpager.internal.report;

import dev.vmpager.internal.result.Places;
import dev.vmpager.internal.result.RunResult.CallStack;
import dev.vmpager.internal.saved.Stacks;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A frame of the flame graph, with the frames that it called.
 *
 * @param isCharged whether the faults at and below it are charged to this line
 */
record Flame(String label, long faults, boolean isCharged, List<Flame> called) {
    /** A frame with a smaller share of the faults could not be seen. */
    private static final double LEAST_SHARE = 0.002;

    private static final int MAX_DEPTH = 200;

    static Flame of(Stacks stacks) {
        long all = faultsOf(stacks.all());
        return new Flame("all repeated faults", all, false, below(stacks.all(), 0, all * LEAST_SHARE));
    }

    private static List<Flame> below(List<CallStack> stacks, int depth, double least) {
        return stacks.stream()
                .filter(stack -> stack.frames().size() > depth && depth < MAX_DEPTH)
                .collect(Collectors.groupingBy(
                        stack -> stack.frames().get(depth), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .filter(group -> faultsOf(group.getValue()) >= least)
                .map(group -> new Flame(
                        Places.describe(group.getKey()),
                        faultsOf(group.getValue()),
                        group.getValue().stream().anyMatch(stack -> stack.line().equals(group.getKey())),
                        below(group.getValue(), depth + 1, least)))
                .sorted(Comparator.comparingLong(Flame::faults).reversed())
                .toList();
    }

    private static long faultsOf(List<CallStack> stacks) {
        return stacks.stream().mapToLong(CallStack::faults).sum();
    }
}
