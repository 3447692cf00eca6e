package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;

/** Any page that is not pinned goes, each as likely as the next. The same seed makes the same choices. */
final class RandomChoice implements ReplacementPolicy {
    private final Frames frames;
    /** An evicted frame stays here until it is drawn, as most are filled again at once. */
    private final FrameSet candidates;

    private long state;

    RandomChoice(Frames frames, long seed) {
        this.frames = frames;
        candidates = new FrameSet(frames.count());
        state = seed;
    }

    @Override
    public int victim() {
        int frame = draw();
        for (; frames.page(frame) == Frames.NO_PAGE; frame = draw()) {
            candidates.remove(frame);
        }
        return frame;
    }

    private int draw() {
        state += 0x9E3779B97F4A7C15L; // SplitMix64
        long bits = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return candidates.get((int) (((bits ^ (bits >>> 31)) >>> 1) % candidates.size()));
    }

    @Override
    public void onLoad(int frame) {
        candidates.add(frame);
    }

    @Override
    public void onPin(int frame) {
        candidates.remove(frame);
    }

    @Override
    public void onUnpin(int frame) {
        candidates.add(frame);
    }
}
