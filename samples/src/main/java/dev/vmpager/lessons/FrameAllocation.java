package dev.vmpager.lessons;

// fixed: vmpager run --frames 256 --allocation equal -- FrameAllocation.java
// fault rate: vmpager run --frames 256 --allocation pff -- FrameAllocation.java
// working set: vmpager run --frames 256 --allocation working-set --window 1000 -- FrameAllocation.java
// compare: faults evictions trimmedPages peakResidentBytes

/**
 * Allocation that follows the program.
 *
 * <p>The program moves through eight phases, each with 24 pages of its own. With a fixed share it ends up holding
 * every page that it ever used. Working-set allocation takes back what has not been used within the window, and
 * page-fault-frequency allocation adds a frame only while faults come close together. Look at the peak of resident
 * memory, and at the faults, which are no more.
 *
 * <p>Why does the fault rate free so much less than the working set here?
 *
 * <p>What goes wrong if the window is much shorter, or much longer, than a phase?
 */
public final class FrameAllocation {
    private static final int PAGE = 1024;
    private static final int PHASE_PAGES = 24;

    private FrameAllocation() {}

    public static void main(String[] args) {
        int[] cells = new int[8 * PHASE_PAGES * PAGE];
        for (int first = 0; first < 8 * PHASE_PAGES; first += PHASE_PAGES) {
            for (int step = 0; step < 10_000; step++) {
                cells[(first + step % PHASE_PAGES) * PAGE]++;
            }
        }
        System.out.println("Went through 8 phases.");
    }
}
