package dev.vmpager.internal.saved;

import dev.vmpager.internal.result.RunResult.CallStack;
import dev.vmpager.internal.result.RunResult.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The call stacks that a run sampled at its refaults, if it did. */
public record Stacks(List<CallStack> all) {
    public static final Stacks NONE = new Stacks(List.of());

    /** The frames that called a line in most of its samples, nearest first. */
    public List<Place> callersOf(Place line) {
        List<Place> callers = new ArrayList<>();
        commonest(line).ifPresent(frames -> callers.addAll(frames.subList(0, frames.lastIndexOf(line))));
        Collections.reverse(callers);
        return callers;
    }

    /** The frames of libraries and the JDK that the line had called there, outermost first. */
    public List<Place> calledBy(Place line) {
        return commonest(line)
                .map(frames -> frames.subList(frames.lastIndexOf(line) + 1, frames.size()))
                .orElse(List.of());
    }

    private Optional<List<Place>> commonest(Place line) {
        return all.stream()
                .filter(stack -> stack.line().equals(line) && stack.frames().contains(line))
                .max(Comparator.comparingLong(CallStack::faults))
                .map(CallStack::frames);
    }
}
