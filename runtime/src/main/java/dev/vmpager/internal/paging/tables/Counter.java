package dev.vmpager.internal.paging.tables;

import java.util.Locale;
import jdk.internal.vm.annotation.Stable;

/**
 * Everything that a pager counts, with its key in JSON and its label for people. A constant here and an {@code add}
 * where the thing happens are all that a new counter takes.
 */
public enum Counter {
    // Every run has these.
    REFERENCES("references", "references"),
    READS("reads", "reads"),
    WRITES("writes", "writes"),
    FAULTS("faults", "faults"),
    COLD_FAULTS("coldFaults", "first touches"),
    ZERO_FILLS("zeroFills", "zero fills"),
    SWAP_INS("swapIns", "swap-ins"),
    EVICTIONS("evictions", "evictions"),
    WRITE_BACKS("writeBacks", "write-backs"),

    // Further kinds of fault. These, and all below, are listed only by the runs that use them.
    SOFT_FAULTS("softFaults", "soft faults"),
    COMPRESSED_HITS("compressedHits", "compressed hits"),
    FILE_FAULTS("fileFaults", "file faults"),
    CODE_FAULTS("codeFaults", "code faults"),
    COW_FAULTS("cowFaults", "copy-on-write faults"),

    // Those of the real layout. A fault on new memory is also counted by where its page came from.
    NEW_MEMORY_FAULTS("newMemoryFaults", "faults on new memory"),
    GARBAGE_COLLECTIONS("garbageCollections", "garbage collections"),

    DAEMON_RUNS("daemonRuns", "daemon runs"),
    DAEMON_EVICTIONS("daemonEvictions", "evictions by the daemon"),
    DAEMON_WRITE_BACKS("daemonWriteBacks", "write-backs by the daemon"),
    WRITE_CLUSTERS("writeClusters", "clusters written"),
    PREPAGED("prepaged", "pages prepaged"),
    PREPAGED_USED("prepagedUsed", "prepaged and used"),
    PREPAGED_WASTED("prepagedWasted", "prepaged and wasted"),
    COMPRESSED_PAGES("compressedPages", "pages compressed"),
    COMPRESSED_BYTES("compressedBytes", "bytes after compression"),
    INCOMPRESSIBLE_PAGES("incompressiblePages", "incompressible pages"),
    RESERVED_SLOTS("reservedSlots", "swap slots reserved"),
    TLB_HITS("tlbHits", "TLB hits"),
    TLB_HUGE_HITS("tlbHugeHits", "TLB hits on huge pages"),
    TLB_MISSES("tlbMisses", "TLB misses"),
    PAGE_TABLE_BYTES("pageTableBytes", "page-table bytes"),
    WALKS("walks", "table walks"),
    WALK_ACCESSES("walkAccesses", "accesses in walks"),
    WALKS_BEYOND_TABLE("walksBeyondTable", "walks for addresses too wide for the table"),
    COW_SHARED_PAGES("cowSharedPages", "pages shared"),
    COW_COPIES("cowCopies", "pages copied on write"),
    FILE_WRITES("fileWrites", "write-backs to files"),
    LOCKED_PAGES("lockedPages", "pages locked"),
    IO_LOCKED_PAGES("ioLockedPages", "pages locked for I/O"),
    RELEASED_PAGES("releasedPages", "pages released"),
    PROTECTION_FAULTS("protectionFaults", "writes refused"),
    TRIMMED_PAGES("trimmedPages", "pages trimmed"),
    PROCESS_SWAP_OUTS("processSwapOuts", "processes swapped out");

    /** Its ordinal. Asking for that would run the JDK's code, which the real layout has rewritten, at every fault. */
    @SuppressWarnings("EnumOrdinal")
    @Stable
    final int index = ordinal();

    private final String key;
    private final String label;

    Counter(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** Its name in JSON. */
    public String key() {
        return key;
    }

    /** Its name wherever people read it. */
    public String label() {
        return label;
    }

    /** Whether every result lists it. */
    public boolean isCore() {
        return compareTo(WRITE_BACKS) <= 0;
    }

    /** Whether it is a kind of fault that only a mechanism has. With zero fills and swap-ins, these add up to the faults. */
    public boolean isFault() {
        return !isCore() && compareTo(COW_FAULTS) <= 0;
    }

    /** The label for a key of a result's totals. One that a later release has added is split into its words. */
    public static String labelOf(String key) {
        for (Counter counter : values()) {
            if (counter.key.equals(key)) {
                return counter.label;
            }
        }
        return key.replace('.', ' ')
                .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\btlb\\b", "TLB");
    }
}
