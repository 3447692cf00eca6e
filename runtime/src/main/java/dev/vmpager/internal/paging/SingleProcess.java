package dev.vmpager.internal.paging;

import dev.vmpager.policy.ReplacementPolicy;

/** The plain case: one process has all the frames, and one policy chooses among them. */
public final class SingleProcess implements FrameAllocator {
    private final ReplacementPolicy policy;

    public SingleProcess(ReplacementPolicy policy) {
        this.policy = policy;
    }

    @Override
    public ReplacementPolicy runningPolicy() {
        return policy;
    }

    @Override
    public ReplacementPolicy policyOf(int frame) {
        return policy;
    }

    @Override
    public ReplacementPolicy anyPolicy() {
        return policy;
    }

    @Override
    public int victim() {
        return policy.victim();
    }

    @Override
    public void tick() {
        policy.onTick();
    }

    @Override
    public boolean dividesFrames() {
        return false;
    }
}
