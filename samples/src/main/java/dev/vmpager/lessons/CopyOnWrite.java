package dev.vmpager.lessons;

import java.util.Arrays;

// copying: vmpager run --frames 64 -- CopyOnWrite.java
// sharing: vmpager run --frames 64 --cow on -- CopyOnWrite.java
// compare: references faults writeBacks cowSharedPages cowCopies

/**
 * Copy-on-write.
 *
 * <p>The program takes eight snapshots of a 1 MiB array and changes one element after each. Copying reads and writes
 * every page each time. Sharing leaves the pages where they are until one side writes. Look for one copied page for
 * each snapshot.
 *
 * <p>Why does fork need this more than clone does?
 *
 * <p>When would sharing be slower than copying at once?
 */
public final class CopyOnWrite {
    private CopyOnWrite() {}

    public static void main(String[] args) {
        int[] state = new int[256 * 1024];
        Arrays.fill(state, 1);
        int[][] snapshots = new int[8][];
        for (int i = 0; i < snapshots.length; i++) {
            snapshots[i] = state.clone();
            state[0]++;
        }
        System.out.println("The first snapshot has " + snapshots[0][0] + ", and the array " + state[0] + ".");
    }
}
