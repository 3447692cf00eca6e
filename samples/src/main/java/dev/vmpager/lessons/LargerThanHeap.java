package dev.vmpager.lessons;

import java.util.Arrays;
import java.util.Random;

// as they come: vmpager run --memory 4m -- -Xmx32m LargerThanHeap.java unsorted
// sorted: vmpager run --memory 4m -- -Xmx32m LargerThanHeap.java sorted
// compare: references faults swapIns writeBacks

/**
 * An array larger than the heap.
 *
 * <p>The ledger takes 64 MiB, the Java heap has 32 MiB and physical memory 4 MiB. Plain java stops with an
 * OutOfMemoryError; with virtual memory the program just runs, as the array lives in the swap file. The price depends
 * on the order: 80,000 payments to random accounts fault nearly every time, while the same payments, sorted first,
 * fetch each page once. Look for the swap-ins to vanish, although sorting adds references.
 *
 * <p>At 8 ms a transfer, how long would each run take on a hard disk?
 *
 * <p>If only 10,000 payments could be sorted at a time, how much of the gain would be left?
 */
public final class LargerThanHeap {
    private static final int ACCOUNTS = 8 << 20;
    private static final int PAYMENTS = 80_000;

    private LargerThanHeap() {}

    public static void main(String[] args) {
        int[] payments = new int[PAYMENTS];
        Random random = new Random(1);
        for (int i = 0; i < PAYMENTS; i++) {
            payments[i] = random.nextInt(ACCOUNTS);
        }
        if (args.length > 0 && args[0].equals("sorted")) {
            Arrays.sort(payments);
        }
        long[] ledger = new long[ACCOUNTS];
        int paid = 0;
        for (int account : payments) {
            paid += ledger[account]++ == 0 ? 1 : 0; // before and after
        }
        System.out.println("Paid " + paid + " different accounts in a ledger of " + ledger.length + ".");
    }
}
