package dev.vmpager.internal.paging;

import dev.vmpager.internal.paging.mechanisms.MechanismSettings;
import dev.vmpager.internal.paging.tables.Backing;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.function.Function;

/**
 * What a {@link Pager} is made from.
 *
 * @param allocator makes the policies, given the frames as they see them
 * @param beforeUpdate runs before each update that must not stop halfway; if it throws, the update does not begin
 */
public record PagerSetup(
        int frames,
        Function<Frames, FrameAllocator> allocator,
        Backing backing,
        Runnable beforeUpdate,
        MechanismSettings mechanisms,
        Counters counters) {

    public PagerSetup {
        if (frames < 1 || frames > FrameTable.MAX_FRAMES) {
            throw new IllegalArgumentException(
                    "a pager takes 1 to " + FrameTable.MAX_FRAMES + " frames, not " + frames);
        }
    }

    /** Plain demand paging for one process. */
    public static PagerSetup plain(int frames, Function<Frames, ReplacementPolicy> policy, Backing backing) {
        return new PagerSetup(
                frames, policy.andThen(SingleProcess::new), backing, () -> {}, MechanismSettings.NONE, new Counters());
    }

    public PagerSetup with(MechanismSettings others) {
        return new PagerSetup(frames, allocator, backing, beforeUpdate, others, counters);
    }
}
