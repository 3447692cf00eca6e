package dev.vmpager.internal.advice;

import dev.vmpager.internal.profile.Walk;
import dev.vmpager.internal.profile.Walk.Step;
import java.util.Optional;

/** A way of using memory that costs faults, with its usual cure. */
public enum Pattern {
    COLUMN_WALK(
            "Column walk",
            "Interchange the loops, so that the inner one moves along a row. If both orders are needed, transpose the"
                    + " data, or work on it in the largest tiles that fit in memory."),
    LARGE_LOOP(
            "Loop over more than memory",
            "Block it: do all the work on a part that fits in memory before moving to the next."),
    SCATTERED(
            "Pointer chasing or random probes",
            "Pack what is used together into one array, in the order of use, or sort the accesses by address and make"
                    + " them in batches."),
    SPARSE(
            "Few bytes used per page",
            "Split the fields: keep those that this line uses in arrays of their own, apart from the rest."),
    ANOMALY("Belady's anomaly", "Use a stack policy such as lru, under which more memory never costs more faults.");

    /** The share of a walk's refaults that must agree. */
    private static final double MOST = 0.6;
    /** A page of which less is used was mostly fetched in vain. */
    private static final double WELL_USED = 0.5;
    // A few passes over large data are just work. These many are worth blocking, for data near memory's size or not.
    private static final int PASSES_IF_NEAR = 4;
    private static final int PASSES_IF_FAR = 16;

    private final String title;
    private final String cure;

    Pattern(String title, String cure) {
        this.title = title;
        this.cure = cure;
    }

    public String title() {
        return title;
    }

    public String cure() {
        return cure;
    }

    /** The pattern of a walk's refaults, if they have one. */
    static Optional<Pattern> of(Walk walk, int frames, int pageSize) {
        if (walk.refaultsPerPage() < 2) {
            return Optional.empty();
        }
        if (walk.used() >= WELL_USED) {
            return isLargeLoop(walk, frames) ? Optional.of(LARGE_LOOP) : Optional.empty();
        }
        if (walk.bytesPerFault() >= pageSize) {
            return Optional.empty(); // it works on few bytes for long, as on a tile, which repays the fetch
        }
        if (walk.share(Step.STRIDE) >= MOST) {
            return Optional.of(walk.returnsForOtherBytes() ? COLUMN_WALK : SPARSE);
        }
        return walk.share(Step.SCATTERED) >= MOST ? Optional.of(SCATTERED) : Optional.empty();
    }

    private static boolean isLargeLoop(Walk walk, int frames) {
        boolean near = walk.typicalDistance() <= 2L * frames;
        return walk.share(Step.ADJACENT) + walk.share(Step.STRIDE) >= MOST
                && walk.typicalDistance() > frames
                && walk.refaultsPerPageChange() >= MOST
                && walk.refaultsPerPage() >= (near ? PASSES_IF_NEAR : PASSES_IF_FAR);
    }
}
