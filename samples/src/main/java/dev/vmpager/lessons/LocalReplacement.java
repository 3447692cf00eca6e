package dev.vmpager.lessons;

import java.util.concurrent.Semaphore;

// global: vmpager run --frames 64 --processes small:large -- LocalReplacement.java
// by size: vmpager run --frames 64 --processes small:large --allocation proportional -- LocalReplacement.java
// priority: vmpager run --frames 64 --processes small:large@2 --allocation priority -- LocalReplacement.java
// min-max: vmpager run --frames 64 --processes small:large --allocation min-max:min=20:max=40 -- LocalReplacement.java
// equal: vmpager run --frames 64 --processes small:large --allocation equal -- LocalReplacement.java
// compare: faults swapIns trimmedPages

/**
 * Global and local replacement.
 *
 * <p>Two threads take turns. One updates 16 pages; the other reads 256. Under global replacement the large one takes
 * the small one's frames on every turn. With 16 frames or more of its own, the small one faults only at first. Only its
 * pages are written, so the swap-ins are all its own: look for which allocations make them go.
 *
 * <p>What does the large thread lose?
 *
 * <p>How many frames does allocation by size give the small one, and what minimum would mend that?
 */
public final class LocalReplacement {
    private static final int PAGE = 1024;
    private static final int TURNS = 40;

    private LocalReplacement() {}

    public static void main(String[] args) throws InterruptedException {
        int[] few = new int[16 * PAGE];
        int[] many = new int[256 * PAGE];
        Semaphore smallsTurn = new Semaphore(1);
        Semaphore largesTurn = new Semaphore(0);
        Thread small = new Thread(() -> takeTurns(smallsTurn, largesTurn, () -> update(few)), "small");
        Thread large = new Thread(() -> takeTurns(largesTurn, smallsTurn, () -> read(many)), "large");
        small.start();
        large.start();
        small.join();
        large.join();
        System.out.println("Each thread had " + TURNS + " turns.");
    }

    private static void takeTurns(Semaphore mine, Semaphore other, Runnable work) {
        for (int turn = 0; turn < TURNS; turn++) {
            mine.acquireUninterruptibly();
            work.run();
            other.release();
        }
    }

    private static void update(int[] pages) {
        for (int i = 0; i < pages.length; i += PAGE) {
            pages[i]++;
        }
    }

    private static void read(int[] pages) {
        for (int i = 0; i < pages.length; i += PAGE) {
            if (pages[i] != 0) {
                throw new IllegalStateException("nothing writes this array");
            }
        }
    }
}
