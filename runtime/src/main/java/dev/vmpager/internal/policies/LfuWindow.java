package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/** The register of {@link Aging}, read as a count: the page that was referenced in the fewest recent ticks goes. */
final class LfuWindow extends Aging {
    LfuWindow(Frames frames, long tick, int bits) {
        super(frames, tick, bits);
    }

    @Override
    long score(long register) {
        return Long.bitCount(register);
    }
}
