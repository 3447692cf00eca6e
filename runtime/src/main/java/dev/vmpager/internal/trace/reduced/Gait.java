package dev.vmpager.internal.trace.reduced;

import dev.vmpager.internal.trace.EventInput;
import dev.vmpager.internal.trace.EventOutput;
import dev.vmpager.internal.trace.ReferenceKind;
import org.jspecify.annotations.Nullable;

/** How one instruction moves through one data structure, summed over its references or a sample of them. */
public final class Gait {
    /** One whose steady stride has had so many lengths is no walk over a matrix. */
    private static final int MANY_STRIDES = 16;

    private static final int USE_SCALE = 1 << 10;

    /** The pages that it fetched, and the sum of the share of each that was used before it left. */
    private long fetches;

    private double usedPages;

    private long moves;
    private long references;
    private long writes;
    private long bytes;
    private long pageChanges;
    private long exactSteps;
    private long adjacentSteps;
    private int steadyStrideCount;
    private long @Nullable [] steadyStrides;

    private long address;
    private long stride;
    private long previousStride;
    private int sameStrides;
    private boolean changedPage;

    /** The address at which it entered its page, and the distance from the entry before. */
    private long entry;

    private long leap;
    private long previousLeap;

    /** Counts a reference that stands for so many. A read of an array's length has no bytes here, and is no move. */
    public void count(int weight, int width) {
        references += weight;
        bytes += (long) weight * width;
    }

    public void moveTo(long next, int width, int kind, int pageSize) {
        writes += kind == ReferenceKind.WRITE ? 1 : 0;
        previousStride = stride;
        stride = moves++ == 0 ? 0 : next - address;
        noteStride(width);
        changedPage = ((next ^ address) & -(long) pageSize) != 0;
        if (changedPage) {
            pageChanges++;
            previousLeap = leap;
            leap = next - entry;
            entry = next;
        }
        address = next;
    }

    private void noteStride(int width) {
        long length = Math.abs(stride);
        sameStrides = stride == previousStride ? Math.min(3, sameStrides + 1) : 0;
        if (sameStrides == 2 && length > width && steadyStrideCount < MANY_STRIDES) {
            addSteadyStride(length);
        }
        exactSteps += Math.min(1, sameStrides);
        adjacentSteps += length != 0 && length <= width ? 1 : 0;
    }

    private void addSteadyStride(long length) {
        long[] known = steadyStrides == null ? new long[MANY_STRIDES] : steadyStrides;
        steadyStrides = known;
        for (int i = 0; i < steadyStrideCount; i++) {
            if (known[i] == length) {
                return;
            }
        }
        known[steadyStrideCount++] = length;
    }

    /** A page that it fetched has left, and this share of it was used. */
    public void fetched(double share) {
        fetches++;
        usedPages += share;
    }

    /** Classes its latest move. */
    public Move step(int width, int pageSize) {
        long length = Math.abs(stride);
        if (!changedPage || length == 0) {
            return Move.NONE;
        }
        if (length <= width) {
            return Move.ADJACENT;
        }
        // It may also read a few neighbours, such as a pixel's colours, between steady leaps.
        boolean steady = isSteady(stride, previousStride) || isSteady(leap, previousLeap);
        return steady || length <= pageSize / 8 ? Move.STRIDE : Move.SCATTERED;
    }

    /** The length in bytes of its latest move, which was a {@link Move#STRIDE}. */
    public long strideLength() {
        return Math.abs(isSteady(leap, previousLeap) && !isSteady(stride, previousStride) ? leap : stride);
    }

    /** Not exactly equal, as the rows of a triangular or ragged matrix differ a little in length. */
    private static boolean isSteady(long step, long previous) {
        return Math.abs(step - previous) <= Math.abs(step) / 8;
    }

    public long references() {
        return references;
    }

    /** The bytes that it read and wrote, repeats included. */
    public long bytes() {
        return bytes;
    }

    public long pageChanges() {
        return pageChanges;
    }

    /** The mean share of a page that it fetched which any code used before the page left. */
    public double used() {
        return usedPages / Math.max(1, fetches);
    }

    public boolean isWriting() {
        return writes > 0;
    }

    /** Whether it mostly moves to the very next bytes. */
    public boolean isSequential() {
        return 2 * adjacentSteps > moves;
    }

    /** Whether it sweeps its data again and again, exactly, but each time with another stride, as a sieve does. */
    public boolean changesItsStride() {
        return steadyStrideCount == MANY_STRIDES && exactSteps >= 0.9 * moves;
    }

    void writeSums(EventOutput record) {
        for (long sum : new long[] {
            moves,
            references,
            writes,
            bytes,
            pageChanges,
            exactSteps,
            adjacentSteps,
            steadyStrideCount,
            fetches,
            (long) (usedPages * USE_SCALE)
        }) {
            record.putNumber(sum);
        }
    }

    void readSums(EventInput record) {
        moves = record.getNumber();
        references = record.getNumber();
        writes = record.getNumber();
        bytes = record.getNumber();
        pageChanges = record.getNumber();
        exactSteps = record.getNumber();
        adjacentSteps = record.getNumber();
        steadyStrideCount = record.getInt(0, MANY_STRIDES, "a number of strides");
        fetches = record.getNumber();
        usedPages = (double) record.getNumber() / USE_SCALE;
    }
}
