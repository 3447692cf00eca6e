package dev.vmpager.lessons;

import java.util.Arrays;
import java.util.Random;

// 16 KiB pages: vmpager run --memory 256k --page 16k -- PageSize.java
// 4 KiB pages: vmpager run --memory 256k --page 4k -- PageSize.java
// 512 B pages: vmpager run --memory 256k --page 512 -- PageSize.java

/**
 * Page size.
 *
 * <p>The program fills a 4 MiB table, and then looks up 200 popular entries, spread all over it, 100,000 times. Memory
 * is 256 KiB in every run. Large pages make the filling cheap: look at the first touches. But each popular entry drags
 * a whole page in with it, so only small pages let all 200 stay resident: look at the faults.
 *
 * <p>With 8 bytes for each page, how large is the table's page table at each size?
 *
 * <p>Which size wins if the popular entries lie side by side?
 */
public final class PageSize {
    private static final int ENTRIES = 1 << 20;
    private static final int POPULAR = 200;
    private static final int LOOKUPS = 100_000;

    private PageSize() {}

    public static void main(String[] args) {
        int[] table = new int[ENTRIES];
        Arrays.fill(table, 1);
        Random random = new Random(1);
        int found = 0;
        for (int i = 0; i < LOOKUPS; i++) {
            int entry = random.nextInt(POPULAR) * (ENTRIES / POPULAR);
            found += table[entry]; // before and after
        }
        System.out.println("Found " + found + " entries.");
    }
}
