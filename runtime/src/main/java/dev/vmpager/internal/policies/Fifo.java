package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/** First in, first out: the page that was loaded longest ago goes. */
final class Fifo extends QueuePolicy {
    Fifo(Frames frames) {
        super(frames);
    }

    @Override
    public int victim() {
        return queue.oldest();
    }
}
