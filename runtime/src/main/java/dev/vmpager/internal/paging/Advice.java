package dev.vmpager.internal.paging;

/** How a program says that it will use an array. */
public enum Advice {
    NORMAL,
    SEQUENTIAL,
    RANDOM
}
