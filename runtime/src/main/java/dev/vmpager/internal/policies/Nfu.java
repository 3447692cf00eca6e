package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/** Not frequently used: the page that was referenced in the fewest ticks goes. It never forgets. */
final class Nfu extends SampledPolicy {
    Nfu(Frames frames, long tick) {
        super(frames, tick);
    }

    @Override
    long fold(long register, long bit) {
        return register + bit;
    }
}
