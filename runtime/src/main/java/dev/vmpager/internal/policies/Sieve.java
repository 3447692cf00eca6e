package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/**
 * A clock whose survivors stay where they are, so that new pages meet the hand sooner than old ones. From Zhang and
 * others, "SIEVE is Simpler than LRU", NSDI 2024.
 */
final class Sieve extends QueuePolicy implements ClockHand {
    private final Frames frames;
    private int hand = FrameQueue.NONE;

    Sieve(Frames frames) {
        super(frames);
        this.frames = frames;
    }

    @Override
    public void onLoad(int frame) {
        super.onLoad(frame);
        frames.clearReferenced(frame);
    }

    @Override
    public int victim() {
        for (hand = hand(); frames.isReferenced(hand); hand = hand()) {
            frames.clearReferenced(hand);
            hand = queue.after(hand);
        }
        return hand;
    }

    @Override
    public void onEvict(int frame) {
        stepOff(frame);
        super.onEvict(frame);
    }

    @Override
    public void onPin(int frame) {
        stepOff(frame);
        super.onPin(frame);
    }

    private void stepOff(int frame) {
        if (hand == frame) {
            hand = queue.after(frame);
        }
    }

    @Override
    public int hand() {
        return hand == FrameQueue.NONE ? queue.oldest() : hand;
    }
}
