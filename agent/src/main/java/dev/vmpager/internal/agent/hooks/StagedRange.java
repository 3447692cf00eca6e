package dev.vmpager.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.agent.jdk.Staging;
import dev.vmpager.internal.heap.ElementType;
import dev.vmpager.internal.heap.Span;
import org.jspecify.annotations.Nullable;

/** The part of a stand-in that a native is to use, and the real array that takes its place in the call. */
final class StagedRange {
    /** The operand that is the array. The offset and the length follow it. */
    final int position;

    final Object standIn;
    final int offset;
    final int length;

    private Object real = new byte[0];

    private StagedRange(int position, Object standIn, int offset, int length) {
        this.position = position;
        this.standIn = standIn;
        this.offset = offset;
        this.length = length;
    }

    /** The range at {@code position}, or null if that operand is not a stand-in. */
    static @Nullable StagedRange at(@Nullable Object[] operands, int position, Staging staging) {
        Object array = operands[position];
        if (array == null || Live.STAND_INS.find(array) == null) {
            return null;
        }
        int offset = (Integer) requireNonNull(operands[position + 1]);
        if (staging == Staging.GET_ELEMENT || staging == Staging.SET_ELEMENT) {
            return new StagedRange(position, array, offset, 1);
        }
        int third = (Integer) requireNonNull(operands[position + 2]);
        return new StagedRange(position, array, offset, staging == Staging.CHECKSUM_TO_END ? third - offset : third);
    }

    boolean isInBounds() {
        return offset >= 0 && length >= 0 && length <= Live.lengthOf(standIn) - offset;
    }

    /** Puts a fresh real array of {@code size} elements into the call, at offset 0. */
    void substitute(@Nullable Object[] operands, int size) {
        real = ElementType.of(standIn).newArray(size);
        operands[position] = real;
        operands[position + 1] = 0;
    }

    /** Fills the real array from {@code skip} elements into the range. */
    void copyIn(int skip, int count) {
        if (count > 0) {
            Live.TRANSFERS.copy(
                    Live.paged(standIn, offset + skip), Span.unpagedArray(real, 0), bytes(count), Live.caller());
        }
    }

    void copyOut(int skip, int count) {
        if (count > 0) {
            Live.TRANSFERS.copy(
                    Span.unpagedArray(real, 0), Live.paged(standIn, offset + skip), bytes(count), Live.caller());
        }
    }

    /** Fills the real array with no reference, for a native that says afterwards how much it used. */
    void peek() {
        Live.TRANSFERS.peek(Live.paged(standIn, offset), (byte[]) real, Live.caller());
    }

    void countRead(int count) {
        Live.TRANSFERS.read(Live.paged(standIn, offset), count, Live.caller());
    }

    private long bytes(int count) {
        return (long) count << ElementType.of(standIn).shift;
    }
}
