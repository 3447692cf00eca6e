package dev.vmpager.internal.agent.jdk;

/**
 * How a native uses a range of an array. The array is the method's first array parameter, or its first parameter for
 * reflection, and is followed by an offset and, unless said here, a length.
 */
public enum Staging {
    /** Fills part of the range and returns how much, or -1. */
    READ,
    /** Consumes the range, and can be called on a piece at a time. */
    WRITE,
    /** The same, folding the range into its first argument. */
    CHECKSUM,
    /** The same, with an end in place of the length. */
    CHECKSUM_TO_END,
    /** Consumes the range in one call. */
    WHOLE,
    /** Has an input range, an output range or both; the result packs how much of each it used. */
    ZLIB,
    /** Reads one element, at an index. */
    GET_ELEMENT,
    /** Writes one element, at an index. */
    SET_ELEMENT
}
