package dev.vmpager.internal.custom;

import dev.vmpager.internal.paging.PolicyException;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;

/** Runs a policy that may be wrong, and turns whatever it throws or wrongly chooses into a {@link PolicyException}. */
final class GuardedPolicy implements ReplacementPolicy {
    private final ReplacementPolicy policy;
    private final Frames frames;

    GuardedPolicy(ReplacementPolicy policy, Frames frames) {
        this.policy = policy;
        this.frames = frames;
    }

    /** Says what a policy threw, and from which of its own lines. */
    static PolicyException failure(Class<?> type, Throwable thrown) {
        String where = "";
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (where.isEmpty() && frame.getClassName().startsWith(type.getName())) {
                where = " in " + frame.getMethodName() + "(" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
            }
        }
        return new PolicyException(
                type.getName(),
                "failed" + where + ": " + thrown.toString().lines().findFirst().orElse(""));
    }

    private enum Event {
        VICTIM,
        FAULT,
        EVICT,
        LOAD,
        HIT,
        PIN,
        UNPIN,
        TICK_INTERVAL,
        TICK
    }

    private long tell(Event event, long argument) {
        try {
            switch (event) {
                case VICTIM -> {
                    return policy.victim();
                }
                case TICK_INTERVAL -> {
                    return policy.tickInterval();
                }
                case FAULT -> policy.onFault(argument);
                case EVICT -> policy.onEvict((int) argument);
                case LOAD -> policy.onLoad((int) argument);
                case HIT -> policy.onHit((int) argument);
                case PIN -> policy.onPin((int) argument);
                case UNPIN -> policy.onUnpin((int) argument);
                case TICK -> policy.onTick();
            }
            return 0;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(policy.getClass(), e);
        }
    }

    @Override
    public int victim() {
        return PolicyException.checkVictim(policy, frames, (int) tell(Event.VICTIM, 0));
    }

    @Override
    public void onFault(long page) {
        tell(Event.FAULT, page);
    }

    @Override
    public void onEvict(int frame) {
        tell(Event.EVICT, frame);
    }

    @Override
    public void onLoad(int frame) {
        tell(Event.LOAD, frame);
    }

    @Override
    public void onHit(int frame) {
        tell(Event.HIT, frame);
    }

    @Override
    public void onPin(int frame) {
        tell(Event.PIN, frame);
    }

    @Override
    public void onUnpin(int frame) {
        tell(Event.UNPIN, frame);
    }

    @Override
    public long tickInterval() {
        return tell(Event.TICK_INTERVAL, 0);
    }

    @Override
    public void onTick() {
        tell(Event.TICK, 0);
    }
}
