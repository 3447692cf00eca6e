package dev.vmpager.lessons;

import dev.vmpager.memory.VirtualMemory;

// no hints: vmpager run --frames 64 -- Hints.java plain
// hints: vmpager run --frames 64 -- Hints.java hints
// compare: faults swapIns prepagedUsed releasedPages

/**
 * Hints.
 *
 * <p>The program knows what the pager can only guess: which block of the stream comes next, and that it will not be
 * back. Saying so brings each block in without a fault and frees its frames at once, so the table is never evicted.
 * Look for the faults to fall to the first touches of the table.
 *
 * <p>Which of the two hints saves the swap-ins?
 *
 * <p>What does a wrong hint cost?
 */
public final class Hints {
    private static final int PAGE = 1024;
    private static final int BLOCK = 24 * PAGE;

    private Hints() {}

    public static void main(String[] args) {
        boolean hints = args.length > 0 && args[0].equals("hints");
        int[] table = new int[32 * PAGE];
        int[] stream = new int[64 * BLOCK];
        for (int start = 0; start < stream.length; start += BLOCK) {
            if (hints) {
                VirtualMemory.willNeed(stream, start, start + BLOCK);
            }
            for (int i = start; i < start + BLOCK; i += PAGE) {
                table[start / BLOCK % 32 * PAGE] += stream[i] + 1;
            }
            if (hints) {
                VirtualMemory.doneWith(stream, start, start + BLOCK);
            }
        }
        System.out.println(VirtualMemory.resident(table).cardinality() + " of the table's 32 pages are resident.");
    }
}
