package dev.vmpager.internal.paging;

import dev.vmpager.policy.ReplacementPolicy;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Keeps virtual time and tells the policy of hits and ticks. A hit only appends its frame to a log, so the hit path is
 * the same few instructions under every policy, and a stack overflow on that path cannot leave a policy half updated.
 */
final class PolicyEvents {
    private static final int BATCH = 1024;

    private final FrameTable frames;
    private final ReplacementPolicy policy;
    private final Runnable beforeBatch;
    private final long tickInterval;
    private final boolean hearsHits;
    private final int[] log = new int[BATCH];
    private int logged;
    /** The log is delivered when it reaches this length: when it is full, or when the next tick is due. */
    private int limit;

    private long nextTick;

    PolicyEvents(FrameTable frames, ReplacementPolicy policy, Runnable beforeBatch) {
        this.frames = frames;
        this.policy = policy;
        this.beforeBatch = beforeBatch;
        hearsHits = overridesOnHit(policy);
        tickInterval = policy.tickInterval();
        nextTick = tickInterval > 0 ? tickInterval : Long.MAX_VALUE;
        setLimit();
    }

    private static boolean overridesOnHit(ReplacementPolicy policy) {
        try {
            return policy.getClass().getMethod("onHit", int.class).getDeclaringClass() != ReplacementPolicy.class;
        } catch (NoSuchMethodException e) {
            throw new AssertionError(e);
        }
    }

    /** Logs a hit. The caller sets the frame's bits afterwards, as a tick that was due must not see them. */
    @ForceInline
    void hit(int frame) {
        if (logged == limit) {
            deliver();
        }
        append(frame);
    }

    /** Whether {@link #hit} would only append to the log. */
    @ForceInline
    boolean hasRoom() {
        return logged != limit;
    }

    /** Logs a hit for which there {@link #hasRoom is room}. */
    @ForceInline
    void append(int frame) {
        log[logged++] = frame;
    }

    /** Brings the policy up to date. */
    @DontInline
    void deliver() {
        beforeBatch.run();
        int count = logged;
        logged = 0;
        if (hearsHits) {
            for (int i = 0; i < count; i++) {
                policy.onHit(log[i]);
                frames.now++;
            }
        } else {
            frames.now += count;
        }
        if (frames.now == nextTick) {
            nextTick += tickInterval;
            policy.onTick();
        }
        setLimit();
    }

    /** Ends a fault, which began with {@link #deliver}. */
    void loaded(int frame) {
        policy.onLoad(frame);
        frames.now++;
        setLimit();
    }

    long references() {
        return frames.now + logged;
    }

    private void setLimit() {
        limit = (int) Math.min(BATCH, nextTick - frames.now);
    }
}
