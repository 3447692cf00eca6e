package dev.vmpager.internal.trace.reduced;

/**
 * The events of a reduced trace, which docs/traces.md specifies. Each starts with one byte:
 *
 * <pre>
 *   7 6   5       4      3 2    1 0
 * +-----+------+--------+------+------+
 * | 0 0 | WALK | NO_MOVE| kind | move |  a fault: [walk], address, time, [stride]
 * | 0 1 | 0                           |  LEAVE: frame, time from arrival to last use, references
 * | 0 1 | 1                           |  a record, as in a whole trace
 * +-----+-----------------------------+
 * </pre>
 */
final class ReducedFormat {
    static final int STEP_MASK = 3;
    static final int KIND_SHIFT = 2;

    /** The move is not known: the fault was a read of an array's length, or came between {@link Bursts}. */
    static final int NO_MOVE = 16;

    /** The walk is another than the last fault's. */
    static final int WALK = 32;

    static final int LEAVE = 0x40;

    static final int WALK_RECORD = 13;
    static final int SUMS_RECORD = 15;
    static final int GROWTH_RECORD = 17;

    private ReducedFormat() {}
}
