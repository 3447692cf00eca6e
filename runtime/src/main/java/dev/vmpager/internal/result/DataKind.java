package dev.vmpager.internal.result;

/** Where some data keeps its values, and what the line that it is listed under did. */
public enum DataKind {
    /** Arrays that the line allocated, which exist only in the store. */
    OFF_HEAP("off-heap"),
    /** Objects or arrays that the line allocated, which keep their place on the heap. */
    MIRRORED("mirrored"),
    /** Mirrored data that uncounted code or the JDK allocated; the line is the first that touched it. */
    FIRST_TOUCHED("first-touched"),
    /** A class's static fields, mirrored. */
    STATICS("statics"),
    /** Files that the line mapped as arrays. */
    MAPPED("mapped"),
    /** A method's instructions. */
    CODE("code"),
    /** Under the real layout: objects or arrays on the heap that the line allocated. */
    HEAP("heap"),
    /** Under the real layout: objects or arrays of one type, whose allocating line is not known. */
    BY_TYPE("by-type"),
    /** Under the real layout: memory outside the heap, such as a direct buffer's. */
    NATIVE("native");

    private final String label;

    DataKind(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
