package dev.vmpager.lessons;

import java.util.Random;

// small pages: vmpager run --tlb 64 -- TlbReach.java
// huge pages: vmpager run --tlb 64:huge=2m -- TlbReach.java
// compare: faults tlbHits tlbMisses tlbReachBytes

/**
 * The TLB and huge pages.
 *
 * <p>All 8 MiB of this table stay in memory, yet 64 entries of 4 KiB reach only 256 KiB of it, so nearly every probe
 * must read the page table first. Four huge pages cover the whole table. Look for the same faults, and for the misses
 * to vanish.
 *
 * <p>What is the largest table that the small pages serve well?
 *
 * <p>What would a real system pay for huge pages that this model does not?
 */
public final class TlbReach {
    private TlbReach() {}

    public static void main(String[] args) {
        int[] table = new int[2 << 20];
        Random random = new Random(1);
        for (int probe = 0; probe < 200_000; probe++) {
            table[random.nextInt(table.length)]++;
        }
        System.out.println("Probed a table of " + table.length + " entries.");
    }
}
