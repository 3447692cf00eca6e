package dev.vmpager.internal.options;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** Every option, declared once. */
public enum Option {
    MEMORY("SIZE", "16m", "Physical memory. Sizes are written 4096, 4k, 4K, 4KiB or 4kb."),
    FRAMES("N", "", "Physical memory as a number of frames, instead of memory."),
    PAGE("SIZE", "4k", "Page size: a power of two from 64 bytes to 4 MiB."),
    LAYOUT(
            "model|real",
            "model",
            "The addresses: a textbook's, which repeat exactly, or those that the JVM really uses."),
    POLICY("NAME[:key=value...]", "clock", "Replacement policy, such as lru, clock:insert=0, or your own Mine.java."),
    POLICY_PATH("PATH", "the program's", "The class path of your own policy."),
    SWAP("DIR", "the temp folder", "Where the swap file goes."),
    SWAP_LIMIT("SIZE", "", "The most swap to use. Past it, the program gets an OutOfMemoryError."),
    OFFHEAP("SIZE|off", "one page", "The smallest primitive array that lives only in the store."),
    COLLECTIONS("on|off", "on", "Whether to count what the JDK's collections and strings do for the program."),
    INCLUDE("GLOBS", "*", "The classes whose accesses are counted, separated by colons, such as com.acme.*:Main."),
    EXCLUDE("GLOBS", "", "The classes whose accesses are not counted."),
    MINE("GLOBS", "detected", "Under layout=real, your own classes, whose lines are charged for what libraries do."),
    PRESET("NAME", "", "A textbook model of linux, windows or solaris. Options given beside it win."),
    DAEMON("on|thread[:low=N:high=N]", "off", "A page daemon that keeps frames free, in virtual time or on a thread."),
    BUFFER("N|on", "off", "Keep N evicted pages on free and modified lists, where a fault on one is soft."),
    WRITE_CLUSTER("N", "8", "The dirty pages that the daemon or the modified list writes together."),
    READ_AHEAD("N|on", "off", "On a fault, also bring in the next N pages."),
    CLUSTER("N|on", "off", "On a fault, bring in the aligned block of N pages around it."),
    COMPRESS("SIZE", "off", "Compress pages into a tier of this size before they go to swap."),
    SWAP_SLOTS("write-back|allocation", "write-back", "When a page is given its room in the swap file."),
    TLB("N[:ways=N:huge=SIZE:huge-entries=N]", "off", "Model a TLB of N entries, with huge pages for large arrays."),
    PAGE_TABLE(
            "flat|multi-level|inverted[:key=value...]",
            "off",
            "Model a page table, and count its memory and the accesses in its walks."),
    CODE("on|off", "off", "Whether methods have code pages, which are referenced on entry."),
    COW("on|off", "off", "Whether copies of whole off-heap arrays share pages until one side writes."),
    IO_LOCK("on|off", "off", "Whether native I/O locks the pages of the range that it uses."),
    PROCESSES("threads|GLOBS", "", "Make each thread a process, or each group of them, such as web-*@2:batch-*."),
    REPLACEMENT("global|local", "global", "Whether a fault may take any process's page. An allocation makes it local."),
    ALLOCATION(
            "NAME[:key=value...]",
            "",
            "Divide the frames: equal, proportional, priority, pff, working-set or min-max."),
    WINDOW("N", "10000", "The references that make up a process's working set."),
    LOAD_CONTROL(
            "on|off|cooperative", "off", "Whether to swap a process out while the working sets do not fit in memory."),
    RELOAD("on|off", "off", "Whether a process that is swapped in gets its working set back at once."),
    JSON("FILE", "", "Write the results to this file. %p becomes the process id."),
    TRACE("FILE", "", "Record every reference in this file, for simulate and curve. %p becomes the process id."),
    REDUCED_TRACE("FILE", "", "Record only the faults of LRU, which is all that a profile's report needs."),
    PROFILE("FILE.html", "", "Do what vmpager profile does, and write its report here as the JVM ends."),
    DELAY("TIME", "", "Leave this much of the start out of the results, such as 30s."),
    SPILL("on|off", "off", "Whether large arrays stay on the heap until they would crowd it."),
    GROW("on|off", "off", "Whether memory is raised, up to 16 times, when the program has long been thrashing."),
    FAST_LOOPS("on|off", "on", "Whether short loops pay once for many references. It changes only the speed."),
    STACKS("on|off", "off", "Whether to sample call stacks at repeated faults, for a flame graph."),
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

    /** Those that switch a mechanism on, or tune one. */
    static Set<Option> mechanisms() {
        return EnumSet.range(PRESET, RELOAD);
    }
}
