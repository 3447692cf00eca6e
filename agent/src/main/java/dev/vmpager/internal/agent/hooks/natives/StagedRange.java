package dev.vmpager.internal.agent.hooks.natives;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.agent.hooks.RunConstants;
import dev.vmpager.internal.agent.jdk.Staging;
import dev.vmpager.internal.live.access.Span;
import dev.vmpager.internal.objects.ElementType;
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
        if (array == null || RunConstants.STAND_INS.find(array) == null) {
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
        return offset >= 0 && length >= 0 && length <= RunConstants.lengthOf(standIn) - offset;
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
            RunConstants.TRANSFERS.copy(
                    RunConstants.paged(standIn, offset + skip),
                    Span.unpagedArray(real, 0),
                    bytes(count),
                    RunConstants.caller());
        }
    }

    void copyOut(int skip, int count) {
        if (count > 0) {
            RunConstants.TRANSFERS.copy(
                    Span.unpagedArray(real, 0),
                    RunConstants.paged(standIn, offset + skip),
                    bytes(count),
                    RunConstants.caller());
        }
    }

    /** Fills the real array with no reference, for a native that says afterwards how much it used. */
    void peek() {
        RunConstants.TRANSFERS.peek(RunConstants.paged(standIn, offset), (byte[]) real, RunConstants.caller());
    }

    void countRead(int count) {
        RunConstants.TRANSFERS.read(RunConstants.paged(standIn, offset), count, RunConstants.caller());
    }

    private long bytes(int count) {
        return (long) count << ElementType.of(standIn).shift;
    }
}
