package dev.vmpager.internal.sites;

import dev.vmpager.internal.result.RunResult.Charges;

/** Something that references and faults are charged to. The pager's lock guards the counters. */
public abstract class Account {
    public long references;
    public long faults;
    public long coldFaults;
    public long newMemoryFaults;
    public long writeBacks;

    /** Charges one fault, with what it added to the pager's counters. */
    public final void chargeFault(long firstTouches, long onNewMemory, long awaitedWriteBacks) {
        newMemoryFaults += onNewMemory;
        faults++;
        coldFaults += firstTouches;
        writeBacks += awaitedWriteBacks;
    }

    Charges charges() {
        return new Charges(references, faults, coldFaults, newMemoryFaults, writeBacks);
    }
}
