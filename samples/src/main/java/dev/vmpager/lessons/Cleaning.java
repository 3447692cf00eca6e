package dev.vmpager.lessons;

// on demand: vmpager run --frames 64 -- Cleaning.java
// daemon: vmpager run --frames 64 --daemon on:low=4:high=12 -- Cleaning.java
// compare: faults writeBacks daemonWriteBacks writeClusters daemonRuns

/**
 * The page daemon.
 *
 * <p>The program fills an array four times the size of memory. On demand, nearly every fault must first write a dirty
 * victim back. A daemon frees frames ahead of need and writes eight neighbours at a time. Look for about as many
 * write-backs, none of which a fault waits for, in an eighth as many transfers.
 *
 * <p>What does it cost the program that the daemon keeps frames free?
 *
 * <p>Would clusters help as much if the program wrote to pages at random?
 */
public final class Cleaning {
    private Cleaning() {}

    public static void main(String[] args) {
        int[] cells = new int[256 * 1024];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = i;
        }
        System.out.println("Filled " + cells.length + " cells.");
    }
}
