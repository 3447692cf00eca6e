package dev.vmpager.internal.profile;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.analysis.StackDistances;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.saved.DataKey;
import dev.vmpager.internal.trace.TraceReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every {@link Walk} of a run, from one replay of its trace. */
public final class Profile {
    private static final int RECENT = 1 << 14;

    private final Map<Long, Walk> walks = new LinkedHashMap<>();
    /** In front of the map, which would box a key at every reference. */
    private final @Nullable Walk[] recent = new Walk[RECENT];

    private final List<DataKey> origins = new ArrayList<>();
    // Each page's most used origin, by Boyer and Moore's majority vote.
    private final int[] owners;
    private final long[] votes;

    private final PolicySpec policy;
    private final int frames;
    private long newMemoryFaults;

    private Profile(Recording recording, PolicySpec policy, int frames) {
        this.policy = policy;
        this.frames = frames;
        owners = new int[recording.string().distinctPages()];
        votes = new long[owners.length];
    }

    /** With the run's own policy and memory. */
    public static Profile of(Recording recording) {
        return of(recording, recording.policy(), recording.result().frames());
    }

    public static Profile of(Recording recording, PolicySpec policy, int frames) {
        Profile profile = new Profile(recording, policy, frames);
        recording.read(trace -> profile.replay(trace, recording));
        return profile;
    }

    private void replay(TraceReader trace, Recording recording) throws IOException {
        int pageSize = recording.result().page();
        boolean isReal = recording.result().isReal();
        PageUse use = new PageUse(frames, pageSize);
        Returns returns = new Returns(owners.length);
        ReuseDistances stack = new ReuseDistances(recording, frames);
        for (Rerun rerun = new Rerun(recording, policy, frames); trace.next() && rerun.next(); ) {
            if (rerun.isColdStart()) {
                stack.restart(); // no order of access would have saved these faults
            }
            Walk walk = walkOf(trace);
            int offset = (int) trace.address() & (pageSize - 1);
            int distance = stack.reference(rerun.pageId());
            boolean readsLength = isReal && trace.width() == Layout.ARRAY_HEADER_BYTES;
            if (readsLength) {
                walk.readLength();
            } else {
                walk.moveTo(trace.address(), trace.width(), trace.kind(), pageSize);
            }
            if (rerun.faulted()) {
                walk.faults++;
                newMemoryFaults += rerun.allocated() ? 1 : 0;
                use.fetched(rerun.frame(), walk);
                if (distance != StackDistances.FIRST_TOUCH && !rerun.allocated()) {
                    Returns.Kind kind = returns.note(walk, rerun.pageId(), offset);
                    if (readsLength) {
                        walk.refaultOnLength(distance, kind);
                    } else {
                        walk.refault(trace.width(), pageSize, distance, kind);
                    }
                }
            }
            use.touch(rerun.frame(), offset, trace.width());
            vote(rerun.pageId(), trace.origin());
        }
        use.settleAll();
    }

    private Walk walkOf(TraceReader trace) {
        long key = (long) trace.site() << Integer.SIZE | trace.origin();
        int bucket = (trace.site() + 1021 * trace.origin()) & (RECENT - 1);
        Walk walk = recent[bucket];
        if (walk == null || walk.key != key) {
            while (origins.size() <= trace.origin()) {
                origins.add(DataKey.of(trace.origins().get(origins.size())));
            }
            walk = walks.computeIfAbsent(
                    key, unused -> new Walk(key, trace.sites().get(trace.site()), origins.get(trace.origin())));
            recent[bucket] = walk;
        }
        return requireNonNull(walk);
    }

    private void vote(int pageId, int origin) {
        if (votes[pageId] == 0) {
            owners[pageId] = origin;
        }
        votes[pageId] += owners[pageId] == origin ? 1 : -1;
    }

    public long newMemoryFaults() {
        return newMemoryFaults;
    }

    public int frames() {
        return frames;
    }

    public List<Walk> walks() {
        return List.copyOf(walks.values());
    }

    /** The faults of the replay. They differ from the run's if that had a user's policy or more than demand paging. */
    public long faults() {
        return walks.values().stream().mapToLong(Walk::faults).sum();
    }

    /** The data that most of a page's references went to. */
    public DataKey ownerOf(int pageId) {
        return origins.get(owners[pageId]);
    }
}
