package dev.vmpager.internal.profile;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.analysis.StackDistances;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.saved.DataKey;
import dev.vmpager.internal.trace.TraceReader;
import dev.vmpager.internal.trace.reduced.Gait;
import dev.vmpager.internal.trace.visits.PageUse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Profile} from a whole trace. */
final class WalkReplay {
    private static final int RECENT = 1 << 14;

    private final Recording recording;
    private final Map<Long, Walk> walks = new LinkedHashMap<>();

    /** In front of the map, which would box a key at every reference. */
    private final @Nullable Walk[] recent = new Walk[RECENT];

    private final PageOwners owners;
    private final PageUse use;
    private final @Nullable Gait[] fetchers;
    private long newMemoryFaults;

    private WalkReplay(Recording recording) {
        this.recording = recording;
        owners = new PageOwners(recording.string().distinctPages());
        fetchers = new Gait
                [Math.min(recording.result().frames(), recording.string().distinctPages())];
        use = new PageUse(fetchers.length, recording.result().page());
    }

    static Profile of(Recording recording) {
        WalkReplay replay = new WalkReplay(recording);
        recording.read(replay::replay);
        return new Profile(
                recording.result().frames(), List.copyOf(replay.walks.values()), replay.newMemoryFaults, replay.owners);
    }

    private void replay(TraceReader trace) throws IOException {
        int pageSize = recording.result().page();
        boolean isReal = recording.result().isReal();

        Returns returns = new Returns(recording.string().distinctPages());
        ReuseDistances stack = new ReuseDistances(recording, recording.result().frames());
        for (Rerun rerun = new Rerun(recording); trace.next() && rerun.next(); ) {
            if (rerun.isColdStart()) {
                stack.restart(); // no order of access would have saved these faults
            }
            Walk walk = walkOf(trace);
            int offset = (int) trace.address() & (pageSize - 1);
            int distance = stack.reference(rerun.pageId());
            boolean readsLength = isReal && trace.width() == Layout.ARRAY_HEADER_BYTES;
            walk.gait.count(1, readsLength ? 0 : trace.width());
            if (!readsLength) {
                walk.gait.moveTo(trace.address(), trace.width(), trace.kind(), pageSize);
            }
            if (rerun.faulted()) {
                walk.faults++;
                newMemoryFaults += rerun.allocated() ? 1 : 0;
                settle(rerun.frame());
                fetchers[rerun.frame()] = walk.gait;
                if (distance != StackDistances.FIRST_TOUCH && !rerun.allocated()) {
                    Returns.Kind kind = returns.note(walk, rerun.pageId(), offset);
                    if (readsLength) {
                        walk.refault(distance, kind);
                    } else {
                        walk.refault(distance, kind, walk.gait.step(trace.width(), pageSize), walk.gait.strideLength());
                    }
                }
            }
            use.touch(rerun.frame(), offset, trace.width());
            owners.vote(rerun.pageId(), trace.origin());
        }
        for (int frame = 0; frame < fetchers.length; frame++) {
            settle(frame);
        }
    }

    /** Credits the use of a page that has left to the walk that fetched it. */
    private void settle(int frame) {
        Gait fetcher = fetchers[frame];
        if (fetcher != null) {
            fetcher.fetched(PageUse.share(use.take(frame), recording.result().page()));
        }
    }

    private Walk walkOf(TraceReader trace) {
        long key = (long) trace.site() << Integer.SIZE | trace.origin();
        int bucket = (trace.site() + 1021 * trace.origin()) & (RECENT - 1);
        Walk walk = recent[bucket];
        if (walk == null || walk.key != key) {
            while (owners.origins.size() <= trace.origin()) {
                owners.origins.add(DataKey.of(trace.origins().get(owners.origins.size())));
            }
            walk = walks.computeIfAbsent(
                    key,
                    unused -> new Walk(
                            key, trace.sites().get(trace.site()), owners.origins.get(trace.origin()), new Gait()));
            recent[bucket] = walk;
        }
        return requireNonNull(walk);
    }
}
