package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;

/**
 * A policy that keeps the resident pages in one queue. A pinned page leaves the queue and comes back as its newest, so
 * that no fault has to step over pinned pages.
 */
abstract class QueuePolicy implements ReplacementPolicy {
    final FrameQueue queue;

    QueuePolicy(Frames frames) {
        queue = new FrameQueue(frames.count());
    }

    @Override
    public void onLoad(int frame) {
        queue.addNewest(frame);
    }

    @Override
    public void onEvict(int frame) {
        queue.remove(frame);
    }

    @Override
    public void onPin(int frame) {
        queue.remove(frame);
    }

    @Override
    public void onUnpin(int frame) {
        queue.addNewest(frame);
    }
}
