package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/** Aging: each tick shifts R into the top of a register, so the lowest register is about the least recently used. */
class Aging extends SampledPolicy {
    private final int bits;

    Aging(Frames frames, long tick, int bits) {
        super(frames, tick);
        this.bits = bits;
    }

    @Override
    final long fold(long register, long bit) {
        return register >>> 1 | bit << (bits - 1);
    }
}
