package dev.vmpager.lessons;

// swap: vmpager run --frames 64 -- CompressedMemory.java
// compressed: vmpager run --frames 64 --compress 128k -- CompressedMemory.java
// compare: faults swapIns compressedHits compressionRatio

/**
 * Compressed memory.
 *
 * <p>The array is twice the size of memory, but its values come in long runs. A small tier of compressed pages in
 * front of the swap file holds all that does not fit. Look for the swap-ins to become compressed hits, which cost
 * processor time and no transfer.
 *
 * <p>What happens with random values?
 *
 * <p>The tier is extra memory here. Would 32 more frames have done as well?
 */
public final class CompressedMemory {
    private CompressedMemory() {}

    public static void main(String[] args) {
        int[] levels = new int[128 * 1024];
        for (int pass = 1; pass <= 4; pass++) {
            for (int i = 0; i < levels.length; i++) {
                levels[i] += i / 100;
            }
        }
        System.out.println("The last level is " + levels[levels.length - 1] + ".");
    }
}
