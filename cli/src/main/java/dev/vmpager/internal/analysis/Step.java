package dev.vmpager.internal.analysis;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.policies.ClockHand;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.replay.Pass;
import dev.vmpager.internal.replay.ReferenceString;
import dev.vmpager.internal.replay.Replay;
import dev.vmpager.policy.Frames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One reference of a replay, and memory just after it. Pages are given by their ids in the reference string.
 *
 * @param victim the page that was evicted, or {@link #NONE}
 * @param writeBacks the pages that were written during this reference: the victim, and any that a hand cleaned
 * @param hand the frame that the policy's hand points at, or {@link #NONE}
 */
public record Step(
        int page, boolean write, boolean fault, int victim, long writeBacks, int hand, List<FrameState> frames) {
    public static final int NONE = -1;

    /** What a frame holds; {@code page} may be {@link #NONE}. */
    public record FrameState(int page, boolean referenced, boolean dirty) {}

    /** Replays a short string, and keeps every step. */
    public static List<Step> replay(ReferenceString string, PolicySpec policy, int frameCount) {
        Pager pager = new Replay(string, policy, frameCount).newPager();
        Frames frames = pager.view;
        int[] pages = new int[frameCount];
        Arrays.fill(pages, NONE);
        List<Step> steps = new ArrayList<>();
        for (Pass pass = string.pass(); pass.next(); ) {
            long writeBacks = pager.awaitedWriteBacks();
            int frame = pass.applyTo(pager);
            int before = pages[frame];
            boolean fault = before != pass.id();
            pages[frame] = pass.id();
            steps.add(new Step(
                    pass.id(),
                    pass.modifies(),
                    fault,
                    fault ? before : NONE,
                    pager.awaitedWriteBacks() - writeBacks,
                    pager.allocator.anyPolicy() instanceof ClockHand clock ? clock.hand() : NONE,
                    IntStream.range(0, frameCount)
                            .mapToObj(i -> new FrameState(pages[i], frames.isReferenced(i), frames.isDirty(i)))
                            .toList()));
        }
        return steps;
    }
}
