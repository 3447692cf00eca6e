package dev.vmpager.internal.trace.reduced;

/** How an instruction came to an absent page from its previous reference. */
public enum Move {
    /** It had not left the page: others drove that out. */
    NONE(0),
    /** To the very next bytes. */
    ADJACENT(1),
    /** Over a gap, by about as much as the step before, or by a small part of a page. */
    STRIDE(2),
    SCATTERED(3);

    /** Its bits in a reduced trace. */
    final int code;

    Move(int code) {
        this.code = code;
    }
}
