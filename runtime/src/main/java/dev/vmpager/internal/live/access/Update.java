package dev.vmpager.internal.live.access;

/** What a raw access does with the bits that it finds. */
public enum Update {
    GET,
    SET,
    ADD,
    /** Sets the bits if they are as expected. */
    EXCHANGE;

    long apply(long old, long expected, long operand) {
        if (this == GET || (this == EXCHANGE && old != expected)) {
            return old;
        }
        return this == ADD ? old + operand : operand;
    }
}
