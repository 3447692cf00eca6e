package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/**
 * The clock: a hand sweeps the pages, clearing reference bits, and takes the first page whose bit is already clear. The
 * hand is the oldest end of the queue. Each step pays for an earlier reference, so faults take constant amortised time.
 */
final class Clock extends QueuePolicy implements ClockHand {
    private final Frames frames;
    private final int insertedBit;

    Clock(Frames frames, int insertedBit) {
        super(frames);
        this.frames = frames;
        this.insertedBit = insertedBit;
    }

    @Override
    public void onLoad(int frame) {
        super.onLoad(frame);
        if (insertedBit == 0) {
            frames.clearReferenced(frame);
        }
    }

    @Override
    public int victim() {
        int hand = queue.oldest();
        while (frames.isReferenced(hand)) {
            frames.clearReferenced(hand);
            queue.moveToNewest(hand);
            hand = queue.oldest();
        }
        return hand;
    }

    @Override
    public int hand() {
        return queue.oldest();
    }
}
