package dev.vmpager.lessons;

import java.util.Random;

// solaris: vmpager run --frames 256 --preset solaris -- ThreeSystems.java
// windows: vmpager run --frames 256 --preset windows -- ThreeSystems.java
// linux: vmpager run --frames 256 --preset linux -- ThreeSystems.java
// compare: faults swapIns softFaults prepagedUsed prepagedWasted daemonWriteBacks

/**
 * Three systems.
 *
 * <p>One program, a scan with lookups in a table, under three combinations of these mechanisms. They are models of
 * what textbooks say about each system, not of its kernel. Look for where each gets its savings: soft faults, clusters
 * around a fault, or reading ahead.
 *
 * <p>Which preset would you expect to win if the scan ran backwards?
 *
 * <p>Which single option, added to the worst, helps it most?
 */
public final class ThreeSystems {
    private static final int PAGE = 1024;

    private ThreeSystems() {}

    public static void main(String[] args) {
        int[] records = new int[1024 * PAGE];
        int[] table = new int[128 * PAGE];
        Random random = new Random(1);
        for (int i = 0; i < 2 * records.length; i += 64) {
            records[i % records.length] += table[random.nextInt(table.length)]++;
        }
        System.out.println("Scanned " + records.length + " records twice.");
    }
}
