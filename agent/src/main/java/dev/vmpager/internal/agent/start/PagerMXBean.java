package dev.vmpager.internal.agent.start;

/** The counters of a live run, published as {@code dev.vmpager:type=Pager}. They mean what the JSON's totals do. */
public interface PagerMXBean {
    String getPolicy();

    int getFrames();

    int getPageSize();

    long getReferences();

    long getReads();

    long getWrites();

    long getFaults();

    long getColdFaults();

    long getZeroFills();

    long getSwapIns();

    long getEvictions();

    long getWriteBacks();

    long getForeignWrites();

    long getResidentBytes();

    long getSwapBytes();
}
