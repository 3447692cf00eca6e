package dev.vmpager.internal.analysis;

import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.replay.Machine;
import dev.vmpager.internal.replay.ReferenceString;
import dev.vmpager.internal.replay.Replay;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Runs replays and other passes on all cores. They may be started while their strings are still being read. */
public final class Sweep implements AutoCloseable {
    private final ExecutorService threads =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), task -> {
                Thread thread = new Thread(task, "vmpager-sweep");
                thread.setDaemon(true);
                return thread;
            });

    private final List<LongSupplier> passes = new ArrayList<>();

    /** Starts a replay. Getting the result waits for it, and throws whatever it threw. */
    public Supplier<PagerCounts> replay(ReferenceString string, PolicySpec policy, int frames, long warmup) {
        return replay(string, policy, Machine.of(frames), warmup);
    }

    /** The same with mechanisms. */
    public Supplier<PagerCounts> replay(ReferenceString string, PolicySpec policy, Machine machine, long warmup) {
        Replay replay = new Replay(string, policy, machine);
        return start(() -> replay.run(warmup), replay::progress);
    }

    /** Starts any pass; {@code progress} tells how many references it has behind it. */
    public synchronized <T> Supplier<T> start(Callable<T> pass, LongSupplier progress) {
        passes.add(progress);
        Future<T> result = threads.submit(pass);
        return () -> await(result);
    }

    /** The mean number of references that the passes have behind them. Any thread may ask. */
    public synchronized double progress() {
        return passes.stream().mapToLong(LongSupplier::getAsLong).average().orElse(0);
    }

    private static <T> T await(Future<T> result) {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
