package dev.vmpager.lessons;

// fifo, 4 frames: vmpager run --frames 4 --policy fifo -- BeladysAnomaly.java
// fifo, 3 frames: vmpager run --frames 3 --policy fifo -- BeladysAnomaly.java
// lru, 4 frames: vmpager run --frames 4 --policy lru -- BeladysAnomaly.java
// compare: references faults coldFaults

/**
 * Belady's anomaly.
 *
 * <p>The program writes to the pages 1 2 3 4 1 2 5 1 2 3 4 5 and nothing else. Under FIFO, look for 10 faults with four
 * frames and only 9 with three: more memory made it worse. Under LRU that cannot happen, because what three frames hold
 * is always among what four would hold.
 *
 * <p>At which reference does FIFO with three frames first hit a page that FIFO with four has lost?
 *
 * <p>Can the clock policy show the anomaly?
 */
public final class BeladysAnomaly {
    private static final int PAGE = 4096;

    /** The pages, as the digits of a constant: an array of them would be references too. */
    private static final long PAGES = 123_412_512_345L;

    private BeladysAnomaly() {}

    public static void main(String[] args) {
        byte[] memory = new byte[10 * PAGE];
        for (long digit = 100_000_000_000L; digit > 0; digit /= 10) {
            int page = (int) (PAGES / digit % 10);
            memory[page * PAGE] = 1; // before and after
        }
    }
}
