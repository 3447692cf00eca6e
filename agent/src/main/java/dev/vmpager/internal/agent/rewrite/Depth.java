package dev.vmpager.internal.agent.rewrite;

/** How much of a method is rewritten. A method that grows past the JVM's 65,535 bytes is tried at the next depth. */
enum Depth {
    FULL,
    /** Only what honours stand-ins. */
    STAND_INS,
    /** No access is rewritten, but a {@link StandInGuard} keeps stand-ins out. */
    GUARDED,
    /** Nothing at all, so no stand-in may exist. */
    UNTOUCHED;

    Depth next() {
        return this == FULL ? STAND_INS : this == STAND_INS ? GUARDED : UNTOUCHED;
    }
}
