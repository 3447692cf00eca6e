package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/**
 * The clock of Solaris. The front hand clears R; the back hand follows a fixed number of frames behind, and takes the
 * first page that has not been referenced in between. The cold queue is the arc between the hands.
 */
final class TwoHandedClock extends TwoQueuePolicy implements ClockHand {
    private final long spread;

    TwoHandedClock(Frames frames, long spread) {
        super(frames);
        this.spread = spread;
    }

    @Override
    public void onLoad(int frame) {
        moveTo(hot, frame);
    }

    @Override
    public int victim() {
        while (true) {
            while (cold.size() <= spread && !hot.isEmpty()) {
                frames.clearReferenced(hot.oldest());
                moveTo(cold, hot.oldest());
            }
            if (!frames.isReferenced(cold.oldest())) {
                return cold.oldest();
            }
            moveTo(hot, cold.oldest());
        }
    }

    @Override
    public int hand() {
        return cold.isEmpty() ? hot.oldest() : cold.oldest();
    }
}
