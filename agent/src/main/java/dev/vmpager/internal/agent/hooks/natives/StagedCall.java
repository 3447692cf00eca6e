package dev.vmpager.internal.agent.hooks.natives;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.agent.hooks.RawTargets;
import dev.vmpager.internal.agent.hooks.RunConstants;
import dev.vmpager.internal.agent.jdk.RawMethod;
import dev.vmpager.internal.agent.jdk.Staging;
import dev.vmpager.internal.live.requests.PageRequests;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/**
 * Calls a native with real arrays that hold just the ranges that it needs. No pager lock is held during the call, which
 * may block. Every frame that its exceptions pass through is hidden.
 */
public final class StagedCall {
    /** Longer transfers go in pieces, so that they need not fit in the heap. No pipe or socket delivers more at once. */
    private static final int PIECE_BYTES = 2 << 20;
    /** zlib is offered its whole input on every call, which past this size costs more to stage than to move once. */
    private static final int ZLIB_STAGING_LIMIT = 256 << 10;

    private static final int ZLIB_COUNT_BITS = 31;

    private final RawMethod method;
    private final @Nullable Object[] operands;

    private StagedCall(RawMethod method, @Nullable Object[] operands) {
        this.method = method;
        this.operands = operands;
    }

    @Hidden
    public static @Nullable Object make(RawMethod method, @Nullable Object[] operands) throws Throwable {
        Staging staging = requireNonNull(method.staging());
        StagedCall call = new StagedCall(method, operands);
        if (staging == Staging.ZLIB) {
            return call.zlib();
        }
        int position = 0;
        while (RunConstants.STAND_INS.find(operands[position]) == null) {
            position++;
        }
        boolean isElement = staging == Staging.GET_ELEMENT || staging == Staging.SET_ELEMENT;
        if (position > 0 && (isElement || (staging == Staging.WHOLE && position == operands.length - 1))) {
            return call.invoke(); // the stand-in is only a value to store, or a hidden class's data
        }
        StagedRange range = requireNonNull(StagedRange.at(operands, position, staging));
        if (!range.isInBounds()) {
            operands[position + 1] = -1; // so that the native throws
            return call.invoke();
        }
        if (staging == Staging.READ) {
            return call.read(range);
        }
        return isElement || staging == Staging.WHOLE ? call.once(range, staging) : call.consume(range, staging);
    }

    @Hidden
    private @Nullable Object once(StagedRange range, Staging staging) throws Throwable {
        range.substitute(operands, range.length);
        range.copyIn(0, staging == Staging.SET_ELEMENT ? 0 : range.length);
        Object result = invoke();
        range.copyOut(0, staging == Staging.SET_ELEMENT ? 1 : 0);
        return result;
    }

    @Hidden
    private Object read(StagedRange range) throws Throwable {
        int total = 0;
        int size;
        int count;
        do {
            size = piece(range, total);
            count = (Integer) requireNonNull(transfer(range, total, size));
            if (count < 0) {
                return total > 0 ? total : count;
            }
            range.copyOut(total, count);
            total += count;
        } while (count == size && total < range.length);
        return total;
    }

    @Hidden
    private @Nullable Object consume(StagedRange range, Staging staging) throws Throwable {
        int done = 0;
        Object result;
        do {
            int size = piece(range, done);
            range.copyIn(done, size);
            result = staging == Staging.WRITE ? transfer(range, done, size) : invoke();
            if (staging != Staging.WRITE) {
                operands[0] = result;
            }
            done += size;
        } while (done < range.length);
        return result;
    }

    /** Makes the call for a piece of I/O, whose pages may be locked meanwhile. */
    @Hidden
    private @Nullable Object transfer(StagedRange range, int done, int size) throws Throwable {
        int from = range.offset + done;
        PageRequests.Hold locked =
                RunConstants.PAGES.lockForIo(range.standIn, from, from + size, RunConstants.caller());
        try {
            return invoke();
        } finally {
            if (locked != null) {
                RunConstants.PAGES.release(locked);
            }
        }
    }

    private int piece(StagedRange range, int done) {
        int size = Math.min(PIECE_BYTES, range.length - done);
        range.substitute(operands, size);
        operands[range.position + 2] = size;
        return size;
    }

    /** The operands are: the receiver, the stream, then the input and the output, each an array range or an address range. */
    @Hidden
    private Object zlib() throws Throwable {
        boolean inputIsArray = !(operands[2] instanceof Long);
        StagedRange input = inputIsArray ? stageForZlib(2) : null;
        StagedRange output = stageForZlib(inputIsArray ? 5 : 4);
        long used;
        try {
            used = (Long) requireNonNull(invoke());
        } catch (Exception corrupt) {
            if (output != null) {
                output.copyOut(0, output.length); // some may have been written before the error
            }
            throw corrupt;
        }
        if (input != null) {
            input.countRead((int) used & Integer.MAX_VALUE);
        }
        if (output != null) {
            output.copyOut(0, (int) (used >>> ZLIB_COUNT_BITS) & Integer.MAX_VALUE);
        }
        return used;
    }

    private @Nullable StagedRange stageForZlib(int position) {
        StagedRange range = StagedRange.at(operands, position, Staging.ZLIB);
        if (range == null) {
            return null;
        }
        if (range.length > ZLIB_STAGING_LIMIT
                && RunConstants.lengthOf(range.standIn) < Runtime.getRuntime().maxMemory() / 4
                && RunConstants.TRANSFERS.canMoveToHeap(requireNonNull(RunConstants.STAND_INS.find(range.standIn)))) {
            operands[position] = Twins.of(range.standIn);
            return null;
        }
        range.substitute(operands, range.length);
        range.peek();
        return range;
    }

    @Hidden
    private @Nullable Object invoke() throws Throwable {
        return (Object) RawTargets.handleOf(method).invokeExact(operands);
    }
}
