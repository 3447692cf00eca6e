package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.agent.load.Fatal;
import dev.vmpager.internal.options.Config;
import dev.vmpager.internal.paging.FrameAllocator;
import dev.vmpager.internal.paging.SingleProcess;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.processes.ProcessRules;
import dev.vmpager.internal.processes.Processes;
import dev.vmpager.internal.replay.RecordedFuture;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.threads.StackGuard;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The policy of a live run. If it fails, or {@code opt} finds that the run is not the one that was traced, the JVM
 * stops: an exception would surface in the middle of the program, which might catch it.
 */
final class LivePolicy implements BiFunction<Frames, Counters, FrameAllocator>, Consumer<String> {
    private final Config config;
    private final PolicySpec spec;
    private final @Nullable RecordedFuture future;

    LivePolicy(Config config) {
        this.config = config;
        spec = config.policy();
        future = spec.needsFuture() ? readFuture(config.settings().page()) : null;
    }

    private RecordedFuture readFuture(int pageSize) {
        String file = spec.futureTrace();
        if (file == null) {
            throw new BadInputException("policy=" + spec + ": a live run needs the future; record the same run with"
                    + " trace=FILE, then give policy=opt:trace=FILE");
        }
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return new RecordedFuture(in, pageSize, this);
        } catch (IOException e) {
            throw new BadInputException("policy=" + spec + ": " + BadInputException.reason(e), e);
        } catch (BadInputException | InvalidPathException | UncheckedIOException e) {
            throw new BadInputException("policy=" + spec + ": " + e.getMessage(), e);
        }
    }

    /** What makes sure of the stack before the policy runs. One that reads a file or is the user's may need much, as may mechanisms. */
    Runnable stackCheck() {
        if (future == null
                && spec.builtIn() != null
                && config.settings().mechanisms().isEmpty()) {
            return StackGuard.CHECK;
        }
        return new Runnable() {
            @Override
            public void run() {
                StackGuard.checkDeep();
            }
        };
    }

    @Override
    public FrameAllocator apply(Frames frames, Counters counters) {
        ProcessRules rules = config.processes();
        return rules == null
                ? new SingleProcess(instance(frames))
                : new Processes(
                        rules, frames, counters, config.mechanisms().paging().reserve(), this::instance);
    }

    private ReplacementPolicy instance(Frames frames) {
        return future != null ? PolicySpec.optimal(frames, future) : spec.apply(frames, this);
    }

    @Override
    public void accept(String failure) {
        Fatal.stop(failure);
    }

    /** The run is over, and the policy has heard of every reference. The caller holds the pager's lock. */
    void end() {
        if (future != null) {
            future.end();
        }
    }
}
