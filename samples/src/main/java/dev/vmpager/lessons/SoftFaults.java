package dev.vmpager.lessons;

// fifo: vmpager run --frames 64 --policy fifo -- SoftFaults.java
// buffered: vmpager run --frames 64 --policy fifo --buffer 16 -- SoftFaults.java
// compare: faults swapIns softFaults writeBacks

/**
 * Page buffering.
 *
 * <p>FIFO evicts the busy table of counts as readily as the stream that passes through. With page buffering an evicted
 * page waits on a list before its frame is reused, so the table is taken back with no read, and is never written. Look
 * for the swap-ins to become soft faults.
 *
 * <p>Why does the total of faults go up?
 *
 * <p>Which policy does FIFO come to resemble as the lists grow?
 */
public final class SoftFaults {
    private static final int PAGE = 1024;

    private SoftFaults() {}

    public static void main(String[] args) {
        int[] stream = new int[2048 * PAGE];
        int[] counts = new int[16 * PAGE];
        for (int i = 0; i < stream.length; i += 64) {
            counts[(stream[i] + i / 64 * PAGE) % counts.length]++;
        }
        System.out.println("The first count is " + counts[0] + ".");
    }
}
