package dev.vmpager.lessons;

import dev.vmpager.memory.Hold;
import dev.vmpager.memory.VirtualMemory;
import java.util.Arrays;

// plain: vmpager run --frames 64 -- Locking.java plain
// locked: vmpager run --frames 64 -- Locking.java locked
// compare: faults swapIns lockedPages protectionFaults

/**
 * Locks and protection.
 *
 * <p>Each scan of the log pushes the index out of memory, so each round of lookups has to fetch it again. Locking the
 * index keeps it in, at the cost of half the frames, which the scan never needed. Look for the swap-ins to go. The
 * locked run also protects the index, and its stray write is refused.
 *
 * <p>What would happen if every part of a program locked what it thought important?
 *
 * <p>How does the pager catch a write without checking every reference?
 */
public final class Locking {
    private static final int PAGE = 1024;

    private Locking() {}

    @SuppressWarnings("try") // the holds are only there to be closed
    public static void main(String[] args) {
        int[] index = new int[32 * PAGE];
        Arrays.fill(index, 1);
        if (args.length > 0 && args[0].equals("locked")) {
            try (Hold lock = VirtualMemory.lock(index);
                    Hold readOnly = VirtualMemory.protect(index)) {
                serve(index);
            } catch (UnsupportedOperationException refused) {
                System.out.println("Refused: " + refused.getMessage() + ".");
            }
        } else {
            serve(index);
        }
    }

    private static void serve(int[] index) {
        int[] log = new int[128 * PAGE];
        long sum = 0;
        for (int round = 0; round < 20; round++) {
            sum += onePerPage(log) + onePerPage(index);
        }
        System.out.println("The sum is " + sum + ".");
        index[0] = 0;
    }

    private static long onePerPage(int[] values) {
        long sum = 0;
        for (int i = 0; i < values.length; i += PAGE) {
            sum += values[i];
        }
        return sum;
    }
}
