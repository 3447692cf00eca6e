package dev.vmpager.internal.paging;

/** What the optional mechanisms count. The first five are kinds of fault. */
public enum Counter {
    SOFT_FAULTS("softFaults", "soft faults"),
    COMPRESSED_HITS("compressedHits", "compressed hits"),
    FILE_FAULTS("fileFaults", "file faults"),
    CODE_FAULTS("codeFaults", "code faults"),
    COW_FAULTS("cowFaults", "copy-on-write faults"),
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
    COW_SHARED_PAGES("cowSharedPages", "pages shared"),
    COW_COPIES("cowCopies", "pages copied on write"),
    FILE_WRITES("fileWrites", "write-backs to files"),
    LOCKED_PAGES("lockedPages", "pages locked"),
    IO_LOCKED_PAGES("ioLockedPages", "pages locked for I/O"),
    RELEASED_PAGES("releasedPages", "pages released"),
    PROTECTION_FAULTS("protectionFaults", "writes refused"),
    TRIMMED_PAGES("trimmedPages", "pages trimmed"),
    PROCESS_SWAP_OUTS("processSwapOuts", "processes swapped out");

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

    /** Its name in the summary. */
    public String label() {
        return label;
    }

    public boolean isFault() {
        return compareTo(COW_FAULTS) <= 0;
    }
}
