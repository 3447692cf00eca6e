package dev.vmpager.lessons;

// data only: vmpager run --page 64 --frames 8 --policy fifo -- CodePages.java
// with code: vmpager run --page 64 --frames 8 --policy fifo --code on -- CodePages.java
// compare: references faults codeFaults writeBacks

/**
 * Code pages.
 *
 * <p>Instructions need frames too. Here each call reads the pages of its method, which FIFO keeps evicting to make
 * room for the data. Look for code faults, but hardly any more write-backs: code is never dirty, so it is dropped and
 * read again.
 *
 * <p>Which policy would keep the code resident?
 *
 * <p>Why can processes that run the same program share its code pages but not its data pages?
 */
public final class CodePages {
    private CodePages() {}

    public static void main(String[] args) {
        long[] hashes = new long[8 * 1024];
        for (int i = 0; i < hashes.length; i++) {
            hashes[i] = mix(i);
        }
        System.out.println("The last hash is " + hashes[hashes.length - 1] + ".");
    }

    private static long mix(long value) {
        long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        return bits ^ (bits >>> 27);
    }
}
