package dev.vmpager.internal.profile;

import dev.vmpager.internal.saved.DataKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Each page's most used origin, by Boyer and Moore's majority vote. */
public final class PageOwners {
    final List<DataKey> origins = new ArrayList<>();

    private int[] owners;
    private long[] votes;

    PageOwners(int pages) {
        owners = new int[pages];
        votes = new long[pages];
    }

    void vote(int pageId, int origin) {
        if (pageId >= votes.length) {
            owners = Arrays.copyOf(owners, 2 * pageId + 1);
            votes = Arrays.copyOf(votes, owners.length);
        }
        if (votes[pageId] == 0) {
            owners[pageId] = origin;
        }
        votes[pageId] += owners[pageId] == origin ? 1 : -1;
    }

    /** The data that most of a page's votes went to. */
    public DataKey of(int pageId) {
        return origins.get(owners[pageId]);
    }
}
