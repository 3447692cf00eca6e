package dev.vmpager.internal.agent.rewrite.emit;

/**
 * Whose code a method is, which decides what its accesses cost. Accesses to stand-ins are real references in every mode.
 * Where the bridge serves several modes, rewritten code passes its own with the site:
 *
 * <pre>
 *  31                 2    1        0
 * +--------------------+--------+---------+
 * | site id            | OWN    | MIRRORS |
 * +--------------------+--------+---------+
 * </pre>
 */
public enum Mode {
    /** The JDK: it only honours stand-ins, and charges them to the application line that called it. */
    JDK,
    /** JDK code whose accesses to the heap are counted too, while it works for the application: collections and
     * strings under the model, and nearly all of it under the real layout. */
    COLLECTION,
    /** Application code that is not counted: it only honours stand-ins. */
    UNCOUNTED,
    /** Application code. */
    APPLICATION;

    /** Accesses to mirrored data may be counted. */
    public static final int MIRRORS = 1;
    /** Accesses are charged to the site itself, not to the application's call. */
    public static final int OWN = 2;

    public static final int BITS = 2;

    @SuppressWarnings("EnumOrdinal") // the constants are in the order of their bits
    public int encode(int siteId) {
        return siteId << BITS | ordinal();
    }

    public boolean mirrors() {
        return this == COLLECTION || this == APPLICATION;
    }

    public boolean isJdk() {
        return this == JDK || this == COLLECTION;
    }
}
