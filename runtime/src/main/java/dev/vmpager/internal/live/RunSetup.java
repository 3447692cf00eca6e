package dev.vmpager.internal.live;

import dev.vmpager.internal.live.recording.ReferenceRecorder;
import dev.vmpager.internal.objects.real.JvmProbe;
import dev.vmpager.internal.paging.FrameAllocator;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.PagerSetup;
import dev.vmpager.internal.paging.tables.Backing;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.policy.Frames;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link LiveRun} is made from.
 *
 * @param allocator makes the policies, given the frames and the counters
 * @param stackCheck overflows the stack if the policy might
 * @param recorder null to keep no trace
 * @param jvm given for the real layout, and only for that
 */
public record RunSetup(
        Settings settings,
        LiveMechanisms mechanisms,
        BiFunction<Frames, Counters, FrameAllocator> allocator,
        Runnable stackCheck,
        SwapFile swap,
        @Nullable ReferenceRecorder recorder,
        @Nullable JvmProbe jvm) {

    /** The frames that the run may come to have. */
    int mostFrames() {
        return settings.frames() * (mechanisms.grows() ? MemoryGrowth.MOST_TIMES : 1);
    }

    Pager newPager(Backing backing, Counters counters) {
        Function<Frames, FrameAllocator> counting = new Function<>() {
            @Override
            public FrameAllocator apply(Frames frames) {
                return allocator.apply(frames, counters);
            }
        };
        return new Pager(new PagerSetup(mostFrames(), counting, backing, stackCheck, mechanisms.paging(), counters));
    }
}
