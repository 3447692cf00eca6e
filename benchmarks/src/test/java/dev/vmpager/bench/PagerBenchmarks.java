package dev.vmpager.bench;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.PagerSetup;
import dev.vmpager.internal.paging.SingleProcess;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.store.FramePool;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.threads.StackGuard;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The pager alone, with no agent. */
public class PagerBenchmarks {
    private static final int PAGE = 4096;

    /** A policy over 4,096 frames that move no bytes. */
    @State(Scope.Thread)
    public static class Policy {
        @Param("clock")
        public String policy;

        Pager pager;
        long next;

        @Setup
        public void setUp() {
            pager = new Pager(4096, PolicySpec.parse(policy));
        }
    }

    /** Real frames under the clock, and four times as many pages in a swap file. */
    @State(Scope.Thread)
    public static class Store {
        @Param({"4096", "40960"})
        public int frames;

        SwapFile swap;
        FramePool pool;
        Pager pager;
        int next;

        @Setup
        public void setUp() throws IOException {
            swap = new SwapFile(Path.of(System.getProperty("java.io.tmpdir")), PAGE, SwapFile.NO_LIMIT);
            pool = new FramePool(frames, PAGE, swap);
            pager = new Pager(new PagerSetup(
                    frames,
                    PolicySpec.parse("clock").andThen(SingleProcess::new),
                    pool,
                    StackGuard.CHECK,
                    MechanismSettings.NONE,
                    new Counters()));
            for (int i = 0; i < 8 * frames; i++) {
                pager.reference(i % (4 * frames), Access.WRITE);
            }
        }

        int advance() {
            next = next + 1 == 4 * frames ? 0 : next + 1;
            return next;
        }

        @TearDown
        public void tearDown() throws IOException {
            swap.close();
        }
    }

    @Benchmark
    public int hit(Policy state) {
        state.next += 613;
        return state.pager.reference(state.next & 1023, Access.READ);
    }

    /** Every page is new, and is freed later so that the page table stays small. */
    @Benchmark
    public int fault(Policy state) {
        if (++state.next % 512 == 0 && state.next > 1 << 16) {
            state.pager.commands.free(state.next - (1 << 16), 512);
        }
        return state.pager.reference(state.next, Access.READ);
    }

    @Benchmark
    public int faultWithWriteBack(Store state) {
        return state.pager.reference(state.advance(), Access.WRITE);
    }

    /** The same two copies, between the same places. */
    @Benchmark
    public void twoBareCopies(Store state) {
        int slot = state.advance();
        state.pool.writeOut(slot % state.frames, (slot + 3 * state.frames) % (4 * state.frames));
        state.pool.readIn(slot, slot % state.frames);
    }
}
