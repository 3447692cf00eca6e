package dev.vmpager.lessons;

// lru: vmpager run --page 512 --frames 64 --policy lru -- LoopPolicy.java
// mru: vmpager run --page 512 --frames 64 --policy mru -- LoopPolicy.java

/**
 * LRU against MRU on a loop.
 *
 * <p>The program sweeps 72 pages 50 times, with 64 frames. LRU evicts the page that has waited longest, which in a loop
 * is the one needed soonest, so every page faults on every pass. MRU evicts the page that was just finished with, and
 * keeps most of the rest. The code is the same: look for 72 faults a pass against about 8.
 *
 * <p>How near does MRU come to opt here?
 *
 * <p>Why does no operating system use MRU for everything?
 */
public final class LoopPolicy {
    private static final int PAGES = 72;
    private static final int INTS_PER_PAGE = 128;
    private static final int PASSES = 50;

    private LoopPolicy() {}

    public static void main(String[] args) {
        int[] counters = new int[PAGES * INTS_PER_PAGE];
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < counters.length; i++) {
                counters[i]++; // before and after
            }
        }
        System.out.println("Swept " + PAGES + " pages " + PASSES + " times.");
    }
}
