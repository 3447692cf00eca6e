package dev.vmpager.internal.agent.jdk;

/** What becomes of a call to a raw method when an argument is a stand-in. */
public enum Rule {
    /** Nothing: the method uses only the argument's identity or class, or never gets a program's array. */
    IDENTITY,
    /** {@code System.arraycopy} becomes a transfer in the store. */
    ARRAYCOPY,
    /** {@code Array.getLength} has its answer corrected. */
    LENGTH,
    /** One of {@code Unsafe}'s accessors becomes an access to the store. */
    UNSAFE_ACCESS,
    /** {@code Unsafe}'s copies and fills become transfers in the store. */
    UNSAFE_BULK,
    /** A native that is given a range gets a real array holding only that range. */
    STAGED,
    /** An intrinsic's Java body is run, rewritten, by a call that the compiler cannot replace. */
    BODY,
    /** Any other native gets the array's twin: the array moves to the heap for good. */
    TWIN,
    /** A native that takes an {@code Object} and is new to us. It is treated as {@link #TWIN}, and a test fails. */
    UNKNOWN
}
