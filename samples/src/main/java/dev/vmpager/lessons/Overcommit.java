package dev.vmpager.lessons;

import java.util.Arrays;

// at write-back: vmpager run --frames 64 --swap-limit 4m -- Overcommit.java
// at allocation: vmpager run --frames 64 --swap-limit 4m --swap-slots allocation -- Overcommit.java
// compare: faults writeBacks reservedSlots

/**
 * Overcommitting swap.
 *
 * <p>The program asks for sixteen arrays of 1 MiB and uses a little of each. If a page gets its swap slot at its first
 * write-back, all sixteen fit in 4 MiB of swap. If slots are reserved at allocation, the fourth is refused, although
 * the three before it are almost empty. Look at what each run printed.
 *
 * <p>Where would each run fail if the program filled its arrays?
 *
 * <p>Which of the two failures can a program handle?
 */
public final class Overcommit {
    private Overcommit() {}

    public static void main(String[] args) {
        byte[][] arrays = new byte[16][];
        int made = 0;
        try {
            for (; made < arrays.length; made++) {
                arrays[made] = new byte[1 << 20];
                Arrays.fill(arrays[made], 0, 32 << 10, (byte) 1);
            }
        } catch (OutOfMemoryError refused) {
            // the count tells
        }
        System.out.println("Made " + made + " of " + arrays.length + " arrays.");
    }
}
