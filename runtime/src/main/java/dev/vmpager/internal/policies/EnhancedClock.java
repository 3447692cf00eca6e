package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/**
 * A clock that spares dirty pages. The hand clears R if it is set, otherwise cleans the page if M is set, and otherwise
 * takes it; so a written page survives two passes.
 */
final class EnhancedClock extends QueuePolicy implements ClockHand {
    private final Frames frames;

    EnhancedClock(Frames frames) {
        super(frames);
        this.frames = frames;
    }

    @Override
    public int victim() {
        while (true) {
            int hand = hand();
            if (frames.isReferenced(hand)) {
                frames.clearReferenced(hand);
            } else if (frames.isDirty(hand)) {
                frames.clean(hand);
            } else {
                return hand;
            }
            queue.moveToNewest(hand);
        }
    }

    @Override
    public int hand() {
        return queue.oldest();
    }
}
