package dev.vmpager.internal.profile;

import dev.vmpager.internal.analysis.StackDistances;

/**
 * Stack distances for a walk's evidence. Most references are to one of the last few pages, and moving those to the top of
 * the stack is most of the work. So in a long run they are left where they are, which makes a distance wrong by that few.
 */
final class ReuseDistances {
    private static final int FEW = 16;

    private final int few;

    /** For each page, the move that last brought it to the top, counted from 1. */
    private final long[] lastMoves;

    private StackDistances stack;
    private long moves;

    ReuseDistances(Recording recording, int frames) {
        few = recording.isReduced() && frames >= 4 * FEW ? FEW : 0;
        lastMoves = new long[recording.string().distinctPages()];
        stack = new StackDistances(lastMoves.length);
        moves = few;
    }

    /** Makes every page's next reference a first touch. */
    void restart() {
        stack = new StackDistances(lastMoves.length);
        moves += few + 1;
    }

    int reference(int pageId) {
        if (moves - lastMoves[pageId] < few) {
            return 1;
        }
        lastMoves[pageId] = ++moves;
        return stack.reference(pageId);
    }
}
