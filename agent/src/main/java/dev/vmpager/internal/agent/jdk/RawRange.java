package dev.vmpager.internal.agent.jdk;

/**
 * Some memory that a native or an intrinsic reaches, by the positions of its operands. The receiver is not counted.
 *
 * @param base the operand that is the object or the array, or {@link #NONE} for native memory
 * @param start the operand that is the offset, the index or the address
 * @param skip a further operand to add to the start, or {@link #NONE}
 * @param amount the operand that {@code size} speaks of, or for {@link Size#FIXED} the size itself
 * @param indexed whether the start and the size are in elements, not bytes
 */
public record RawRange(int base, int start, int skip, Size size, int amount, boolean indexed, int access) {
    public static final int NONE = -1;

    /** Where to find how much was reached. */
    public enum Size {
        FIXED,
        OPERAND,
        /** The operand is the end. */
        END,
        RESULT,
        /** zlib's result has the input that it used in 31 bits, and the output above that. */
        ZLIB_INPUT,
        ZLIB_OUTPUT
    }
}
