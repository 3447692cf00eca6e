package dev.vmpager.internal.result;

/** Which accesses count, and at what addresses. */
public enum Layout {
    /** Allocation order, with no headers. The counts repeat exactly. */
    MODEL("model"),
    /** Wherever the JVM has each object now. The counts move a little with the collector. */
    REAL("real");

    /** The width of the real layout's read of an array's length. No element is as wide, so a trace can tell them apart. */
    public static final int ARRAY_HEADER_BYTES = 12;

    private final String label;

    Layout(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
