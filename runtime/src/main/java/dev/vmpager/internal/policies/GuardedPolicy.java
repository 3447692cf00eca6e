package dev.vmpager.internal.policies;

import dev.vmpager.internal.paging.PolicyException;
import dev.vmpager.internal.store.SwapFullError;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a policy that may be wrong, and turns whatever it throws or wrongly chooses into a {@link PolicyException}. */
final class GuardedPolicy implements ReplacementPolicy {
    private final Frames frames;
    private final @Nullable Consumer<String> stop;
    private final ReplacementPolicy policy;

    GuardedPolicy(Function<Frames, ReplacementPolicy> factory, Frames frames, @Nullable Consumer<String> stop) {
        this.frames = frames;
        this.stop = stop;
        try {
            policy = factory.apply(frames);
        } catch (PolicyException e) {
            throw stopping(e);
        }
    }

    private PolicyException stopping(PolicyException failure) {
        if (stop != null) {
            stop.accept(String.valueOf(failure.getMessage()));
        }
        return failure;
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
        } catch (SwapFullError e) {
            throw e; // from Frames.clean, and for the fault handler to deal with
        } catch (RuntimeException | Error e) {
            throw stopping(PolicyException.thrownBy(policy.getClass(), e));
        }
    }

    @Override
    public int victim() {
        int victim = (int) tell(Event.VICTIM, 0);
        try {
            return PolicyException.checkVictim(policy, frames, victim);
        } catch (PolicyException e) {
            throw stopping(e);
        }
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
