package dev.vmpager.internal.replay;

import static dev.vmpager.internal.replay.ChunkStore.CHUNK;
import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.policies.NextUse;
import dev.vmpager.internal.trace.ReferenceKind;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** For each reference of a string, the distance to the next use of its page, found in one pass from the end. */
final class NextUses implements Closeable {
    private static final int NEVER = 0;

    private final ChunkStore distances;
    private final int far;
    /** The next uses that are at least {@link #far} away, by position. Only a string of billions has any. */
    private final Map<Long, Long> farUses = new HashMap<>();

    NextUses(ReferenceString string, long heapBytes, int far) {
        this.far = far;
        distances = new ChunkStore(heapBytes);
        long[] uses = new long[string.distinctPages()]; // 0 for none, as the first reference is nothing's next use
        int[] spare = new int[CHUNK];
        int[] found = new int[CHUNK];
        for (int index = (int) (string.length() / CHUNK); index >= 0; index--) {
            long start = (long) index * CHUNK;
            int count = (int) Math.min(CHUNK, string.length() - start);
            int[] chunk = string.chunk(index, spare);
            for (int i = count - 1; i >= 0; i--) {
                int id = chunk[i] >>> ReferenceKind.BITS;
                found[i] = uses[id] == 0 ? NEVER : distance(start + i, uses[id]);
                uses[id] = start + i;
            }
            found = distances.put(index, found);
        }
    }

    private int distance(long position, long nextUse) {
        if (nextUse - position < far) {
            return (int) (nextUse - position);
        }
        farUses.put(position, nextUse);
        return far;
    }

    NextUse pass() {
        return new NextUse() {
            private final int[] spare = new int[CHUNK];
            private int[] chunk = spare;
            private long next;

            @Override
            public long after(long page) {
                long position = next++;
                int at = (int) position & (CHUNK - 1);
                if (at == 0) {
                    chunk = distances.get((int) (position / CHUNK), spare);
                }
                if (chunk[at] == far) {
                    return requireNonNull(farUses.get(position));
                }
                return chunk[at] == NextUses.NEVER ? NextUse.NEVER : position + chunk[at];
            }
        };
    }

    @Override
    public void close() throws IOException {
        distances.close();
    }
}
