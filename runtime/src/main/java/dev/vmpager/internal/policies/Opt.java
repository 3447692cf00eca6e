package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/**
 * Belady's optimal policy: the page whose next use is farthest away goes. Of pages that are never used again, the one
 * that was loaded first goes.
 */
final class Opt extends RankedPolicy {
    private final NextUse future;
    private final long[] nextUses;
    private final long[] loadTimes;

    Opt(Frames frames, NextUse future) {
        super(frames);
        this.future = future;
        nextUses = new long[frames.count()];
        loadTimes = new long[frames.count()];
    }

    @Override
    public void onLoad(int frame) {
        loadTimes[frame] = frames.now();
        onHit(frame);
    }

    @Override
    public void onHit(int frame) {
        nextUses[frame] = future.after(frames.page(frame));
        changed(frame);
    }

    @Override
    long rank(int frame) {
        return -nextUses[frame];
    }

    @Override
    long tie(int frame) {
        return loadTimes[frame];
    }
}
