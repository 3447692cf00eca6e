package dev.vmpager.lessons;

import java.util.Random;

// scan: vmpager run --frames 64 -- ReadAhead.java scan
// probes ahead: vmpager run --frames 64 --read-ahead 8 -- ReadAhead.java probes
// scan in clusters: vmpager run --frames 64 --cluster 8 -- ReadAhead.java scan
// scan ahead: vmpager run --frames 64 --read-ahead 8 -- ReadAhead.java scan
// compare: faults prepaged prepagedUsed prepagedWasted

/**
 * Read-ahead.
 *
 * <p>A fault that brings in the next eight pages too, or the block of eight around it, is a bet on what comes next. A
 * scan wins it every time and loses nearly nine tenths of its faults. Random probes lose it: look for almost every
 * prepaged page to be wasted.
 *
 * <p>If s pages are prepaged and a share a of them is used, when is prepaging worth while?
 *
 * <p>Which of the two would help a scan from the end to the start?
 */
public final class ReadAhead {
    private static final int PAGE = 1024;
    private static final int PAGES = 2048;

    private ReadAhead() {}

    public static void main(String[] args) {
        boolean scan = args.length == 0 || args[0].equals("scan");
        int[] cells = new int[PAGES * PAGE];
        Random random = new Random(1);
        for (int step = 0; step < PAGES; step++) {
            cells[(scan ? step : random.nextInt(PAGES)) * PAGE]++;
        }
        System.out.println("Visited " + PAGES + " pages.");
    }
}
