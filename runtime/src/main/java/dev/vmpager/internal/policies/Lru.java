package dev.vmpager.internal.policies;

import dev.vmpager.internal.paging.RecencyOnly;
import dev.vmpager.policy.Frames;

/** Least recently used, exactly: the page whose last reference is longest ago goes. */
class Lru extends QueuePolicy implements RecencyOnly {
    Lru(Frames frames) {
        super(frames);
    }

    @Override
    public void onHit(int frame) {
        if (queue.contains(frame)) {
            queue.moveToNewest(frame);
        }
    }

    @Override
    public int victim() {
        return queue.oldest();
    }
}
