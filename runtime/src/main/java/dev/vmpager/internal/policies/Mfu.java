package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/** Most frequently used: the page with the highest count goes, on the argument that a low count marks a newcomer. */
final class Mfu extends Lfu {
    Mfu(Frames frames) {
        super(frames, 0);
    }

    @Override
    long rank(int frame) {
        return -super.rank(frame);
    }
}
