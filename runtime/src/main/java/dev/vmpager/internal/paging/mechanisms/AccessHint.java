package dev.vmpager.internal.paging.mechanisms;

/** How a program says that it will use an array. */
public enum AccessHint {
    NORMAL,
    SEQUENTIAL,
    RANDOM
}
