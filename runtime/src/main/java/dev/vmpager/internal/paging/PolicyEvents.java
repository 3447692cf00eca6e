package dev.vmpager.internal.paging;

import jdk.internal.vm.annotation.Stable;

import dev.vmpager.policy.ReplacementPolicy;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Keeps virtual time and tells the policy of hits and ticks. A hit only appends its frame to a log, so the hit path is
 * a few instructions under every policy, and a stack overflow on that path cannot leave a policy half updated.
 */
final class PolicyEvents {
    private static final int BATCH = 1 << 13;
    /** In a batch shorter than this, finding each frame's last hit takes longer than it saves. */
    private static final int WORTH_THINNING = 64;

    // What the policy hears of hits. None is 0, which the compiler would not take as a stable constant.
    private static final int NO_HITS = 1;
    private static final int LAST_HITS = 2;
    private static final int ALL_HITS = 3;

    private final FrameTable frames;
    private final ReplacementPolicy policy;
    private final Runnable beforeBatch;
    private final long tickInterval;
    
@Stable
private final int hears;

/** For {@link #keepLastHits}; all false between batches. */
private final boolean[] seen;


    private final int[] log = new int[BATCH];
    private int logged;
    /** The log is delivered when it reaches this length: when it is full, or when the next tick is due. */
    private int limit;

    private long nextTick;

    PolicyEvents(FrameTable frames, ReplacementPolicy policy, Runnable beforeBatch) {
        this.frames = frames;
        this.policy = policy;
        this.beforeBatch = beforeBatch;
        hears = policy instanceof RecencyOnly ? LAST_HITS : overridesOnHit(policy) ? ALL_HITS : NO_HITS;
seen = new boolean[hears == LAST_HITS ? frames.count() : 0];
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
        int at = logged;
        if (reportsHits()) {
            log[at] = frame;
        }
        logged = at + 1;
    }

    @ForceInline
    boolean reportsHits() {
        return hears != NO_HITS;
    }

    /** Brings the policy up to date. */
    @DontInline
    void deliver() {
        beforeBatch.run();
        int count = logged;
        logged = 0;
        if (hears == ALL_HITS) {
            for (int i = 0; i < count; i++) {
                policy.onHit(log[i]);
                frames.now++;
            }
        } else {
            if (hears == LAST_HITS) {
                for (int i = count < WORTH_THINNING ? 0 : keepLastHits(count); i < count; i++) {
                    policy.onHit(log[i]);
                }
            }
            frames.now += count;
        }
        if (frames.now == nextTick) {
            nextTick += tickInterval;
            policy.onTick();
        }
        setLimit();
    }

    /** Moves each frame's last hit to the end of the batch, in order, and returns where those start. */
    private int keepLastHits(int count) {
        int first = count;
        for (int i = count - 1; i >= 0; i--) {
            int frame = log[i];
            if (!seen[frame]) {
                seen[frame] = true;
                log[--first] = frame;
            }
        }
        for (int i = first; i < count; i++) {
            seen[log[i]] = false;
        }
        return first;
    }

    /** Ends a fault, which began with {@link #deliver}. */
    void loaded(int frame) {
        policy.onLoad(frame);
        frames.now++;
        setLimit();
    }

    @ForceInline
long references() {
        return frames.now + logged;
    }

    private void setLimit() {
        limit = (int) Math.min(BATCH, nextTick - frames.now);
    }
}
