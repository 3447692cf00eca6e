package dev.vmpager.internal.profile;

import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.DataKey;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.TraceSite;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The references of one instruction to one data structure. A <em>refault</em> is a fault on a page that had been in
 * memory before, which better locality could have saved. Each is classed by the step that led to it.
 */
public final class Walk {
    /** How an instruction came to an absent page from its previous reference. */
    public enum Step {
        /** It had not left the page: others drove that out. */
        NONE,
        /** To the very next bytes. */
        ADJACENT,
        /** Over a gap, by about as much as the step before, or by a small part of a page. */
        STRIDE,
        SCATTERED
    }

    /** A walk whose steady stride has had so many lengths is no walk over a matrix. */
    private static final int MANY_STRIDES = 16;

    public final Place place;
    public final TraceSite site;
    public final DataKey data;

    final long key;
    long faults;
    /** The sum, over the pages that it fetched, of the share of each that was used before it left. */
    double usedPages;

    private final Map<Step, Long> steps = new EnumMap<>(Step.class);
    private final Median strides = new Median();
    private final Median distances = new Median();
    private long references;
    private long pageChanges;
    private long address;
    private long stride;
    private long previousStride;
    /** The address at which it entered its page, and the distance from the entry before. */
    private long entry;

    private long leap;
    private long previousLeap;
    private long bytes;
    private boolean changedPage;
    private long lengthReads;
    private long writes;
    private long steppedRefaults;
    private long pages;

    private final Set<Long> steadyStrides = new HashSet<>();
    private long sameStrides;
    private long exactSteps;
    private long adjacentSteps;

    private long returnsToSameBytes;
    private long returnsToOtherBytes;

    Walk(long key, TraceSite site, DataKey data) {
        this.key = key;
        this.site = site;
        place = site.place();
        this.data = data;
    }

    /** Notes a read of an array's length, which comes with the element that follows and is no step of its own. */
    void readLength() {
        lengthReads++;
    }

    void refaultOnLength(int distance, Returns.Kind kind) {
        distances.add(distance);
        pages += kind == Returns.Kind.FIRST ? 1 : 0;
    }

    void moveTo(long next, int width, int kind, int pageSize) {
        writes += kind == ReferenceKind.WRITE ? 1 : 0;
        bytes += width;
        previousStride = stride;
        stride = references++ == 0 ? 0 : next - address;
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
        sameStrides = stride == previousStride ? sameStrides + 1 : 0;
        if (sameStrides == 2 && Math.abs(stride) > width && steadyStrides.size() < MANY_STRIDES) {
            steadyStrides.add(Math.abs(stride));
        }
        exactSteps += sameStrides > 0 ? 1 : 0;
        adjacentSteps += stride != 0 && Math.abs(stride) <= width ? 1 : 0;
    }

    /**
     * Classes the latest reference, which was a refault.
     *
     * @param distance the distinct pages used since this one last was, itself included
     */
    void refault(int width, int pageSize, int distance, Returns.Kind kind) {
        Step step = step(width, pageSize);
        steps.merge(step, 1L, Long::sum);
        distances.add(distance);
        steppedRefaults++;
        pages += kind == Returns.Kind.FIRST ? 1 : 0;
        if (step == Step.STRIDE) {
            strides.add(Math.abs(isSteady(leap, previousLeap) && !isSteady(stride, previousStride) ? leap : stride));
        }
        returnsToSameBytes += kind == Returns.Kind.SAME_BYTES ? 1 : 0;
        returnsToOtherBytes += kind == Returns.Kind.OTHER_BYTES ? 1 : 0;
    }

    private Step step(int width, int pageSize) {
        long length = Math.abs(stride);
        if (!changedPage || length == 0) {
            return Step.NONE;
        }
        if (length <= width) {
            return Step.ADJACENT;
        }
        // It may also read a few neighbours, such as a pixel's colours, between steady leaps.
        boolean steady = isSteady(stride, previousStride) || isSteady(leap, previousLeap);
        return steady || length <= pageSize / 8 ? Step.STRIDE : Step.SCATTERED;
    }

    /** Not exactly equal, as the rows of a triangular or ragged matrix differ a little in length. */
    private static boolean isSteady(long step, long previous) {
        return Math.abs(step - previous) <= Math.abs(step) / 8;
    }

    /** The bytes that it read and wrote, repeats included, for each page that it fetched. */
    public double bytesPerFault() {
        return (double) bytes / Math.max(1, faults);
    }

    public long references() {
        return references + lengthReads;
    }

    public long faults() {
        return faults;
    }

    public long refaults() {
        return distances.count();
    }

    /** The share of its refaults that came by this step. */
    public double share(Step step) {
        return (double) steps.getOrDefault(step, 0L) / Math.max(1, steppedRefaults);
    }

    /** The mean share of a page that it fetched which any code used before the page left. */
    public double used() {
        return usedPages / Math.max(1, faults);
    }

    /** The share of its moves to another page that were refaults. */
    public double refaultsPerPageChange() {
        return (double) steppedRefaults / Math.max(1, pageChanges);
    }

    /** How many times it refaulted on each page that it refaulted on at all. */
    public double refaultsPerPage() {
        return (double) refaults() / Math.max(1, pages);
    }

    /** The pages that it refaulted on. */
    public long refaultedPages() {
        return pages;
    }

    public boolean isWriting() {
        return writes > 0;
    }

    /** Whether it mostly moves to the very next bytes. */
    public boolean isSequential() {
        return 2 * adjacentSteps > references;
    }

    /** Whether it sweeps its data again and again, exactly, but each time with another stride, as a sieve does. */
    public boolean changesItsStride() {
        return steadyStrides.size() == MANY_STRIDES && exactSteps >= 0.9 * references;
    }

    /** Whether it mostly comes back to a page for other bytes than the time before. */
    public boolean returnsForOtherBytes() {
        return returnsToOtherBytes > returnsToSameBytes;
    }

    /** The typical length of a {@link Step#STRIDE}, in bytes. */
    public long typicalStride() {
        return strides.value();
    }

    /** The typical number of distinct pages used between two uses of a page that it refaulted on. */
    public long typicalDistance() {
        return distances.value();
    }
}
