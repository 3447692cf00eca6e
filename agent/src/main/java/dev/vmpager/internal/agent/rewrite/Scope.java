package dev.vmpager.internal.agent.rewrite;

/** The kinds of change that a class needs. Each includes those before it. */
enum Scope {
    /** For a JDK class that cannot meet a stand-in: only its initialiser is bracketed. */
    INITIALIZER,
    ACCESSES,
    /** For a JDK class that needs {@link RawCalls}. Those add branches, so its stack map frames are read expanded. */
    RAW_CALLS
}
