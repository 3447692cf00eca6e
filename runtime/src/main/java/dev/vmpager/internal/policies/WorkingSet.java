package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/**
 * Denning's working set as a replacement policy. A fault stamps every referenced page, then takes the first frame whose
 * page is outside the working set or, failing that, the oldest page.
 */
final class WorkingSet extends StampedPolicy {
    WorkingSet(Frames frames, long tau, long tick) {
        super(frames, tau, tick);
    }

    @Override
    public int victim() {
        stampReferenced();
        findOld();
        int old = stops.firstFrom(0);
        return old != FrameRing.NONE ? old : oldest();
    }
}
