package com.acme;

import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;

/** Takes the frames in turn. */
public final class RoundRobin implements ReplacementPolicy {
    private final Frames frames;
    private int last = -1;

    public RoundRobin(Frames frames) {
        this.frames = frames;
    }

    @Override
    public int victim() {
        do {
            last = (last + 1) % frames.count();
        } while (frames.isPinned(last));
        return last;
    }
}
