package dev.vmpager.internal.agent.options;

import java.util.Locale;

/** Every option, declared once. */
public enum Option {
    MEMORY("SIZE", "16m", "Physical memory. Sizes are written 4096, 4k, 4K, 4KiB or 4kb."),
    FRAMES("N", "", "Physical memory as a number of frames, instead of memory."),
    PAGE("SIZE", "4k", "Page size: a power of two from 64 bytes to 4 MiB."),
    POLICY("NAME[:key=value...]", "clock", "Replacement policy, such as lru, clock:insert=0, or your own Mine.java."),
    POLICY_PATH("PATH", "the program's", "The class path of your own policy."),
    SWAP("DIR", "the temp folder", "Where the swap file goes."),
    SWAP_LIMIT("SIZE", "", "The most swap to use. Past it, the program gets an OutOfMemoryError."),
    OFFHEAP("SIZE|off", "one page", "The smallest primitive array that lives only in the store."),
    COLLECTIONS("on|off", "on", "Whether to count what the JDK's collections and strings do for the program."),
    INCLUDE("GLOBS", "*", "The classes whose accesses are counted, separated by colons, such as com.acme.*:Main."),
    EXCLUDE("GLOBS", "", "The classes whose accesses are not counted."),
    JSON("FILE", "", "Write the results to this file. %p becomes the process id."),
    TRACE("FILE", "", "Record every reference in this file, for simulate and curve. %p becomes the process id."),
    INTERVAL("TIME", "", "Print a line of counters this often, such as 500ms, 2s or 1m."),
    QUIET("", "", "Print no summary.");

    private final String argument;
    private final String byDefault;
    private final String meaning;

    Option(String argument, String byDefault, String meaning) {
        this.argument = argument;
        this.byDefault = byDefault;
        this.meaning = meaning;
    }

    /** The option as it is typed. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What its value looks like; empty if it takes none. */
    public String argument() {
        return argument;
    }

    /** Its default, in the words of the help; empty if it has none. */
    public String byDefault() {
        return byDefault;
    }

    public String meaning() {
        return meaning;
    }
}
