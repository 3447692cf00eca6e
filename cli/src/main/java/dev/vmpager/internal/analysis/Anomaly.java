package dev.vmpager.internal.analysis;

import java.util.List;
import java.util.stream.IntStream;

/** Belady's anomaly: a policy that faults more when it is given more frames. */
public record Anomaly(String policy, int frames, long faults, int moreFrames, long moreFaults) {
    /** The rises between neighbours, given the faults at each of some frame counts in ascending order. */
    public static List<Anomaly> find(String policy, List<Integer> frames, List<Long> faults) {
        return IntStream.range(1, frames.size())
                .filter(i -> faults.get(i) > faults.get(i - 1))
                .mapToObj(i -> new Anomaly(policy, frames.get(i - 1), faults.get(i - 1), frames.get(i), faults.get(i)))
                .toList();
    }
}
