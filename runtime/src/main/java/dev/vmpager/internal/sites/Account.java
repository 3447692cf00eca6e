package dev.vmpager.internal.sites;

import dev.vmpager.internal.result.RunResult.Charges;

/** Something that references and faults are charged to. The pager's lock guards the counters. */
public abstract class Account {
    public long references;
    public long faults;
    public long coldFaults;
    public long writeBacks;

    /** Charges one fault, with the first touches (0 or 1) and the write-backs that it came to. */
    public final void chargeFault(long firstTouches, long awaitedWriteBacks) {
        faults++;
        coldFaults += firstTouches;
        writeBacks += awaitedWriteBacks;
    }

    Charges charges() {
        return new Charges(references, faults, coldFaults, writeBacks);
    }
}
