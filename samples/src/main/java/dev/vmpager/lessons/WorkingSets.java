package dev.vmpager.lessons;

import dev.vmpager.Paging;

// together: vmpager run --page 512 --frames 64 -- WorkingSets.java together
// in phases: vmpager run --page 512 --frames 64 -- WorkingSets.java phases

/**
 * Working-set phases.
 *
 * <p>Three images of 40 pages are each brightened 30 times, with 64 frames. Taken together, round by round, they make a
 * working set of 120 pages, and the program thrashes from start to end. Taken one at a time, they make three phases of
 * 40 pages. In the report, look for a burst of faults where each phase starts, and for the working set to swell there
 * and then shrink again.
 *
 * <p>Why is the working set larger than 40 pages just after a phase starts?
 *
 * <p>What is the least memory that each order needs to avoid thrashing?
 */
public final class WorkingSets {
    private static final int PIXELS = 40 * 128;
    private static final int ROUNDS = 30;

    private WorkingSets() {}

    public static void main(String[] args) {
        int[] red = Paging.name(new int[PIXELS], "red");
        int[] green = Paging.name(new int[PIXELS], "green");
        int[] blue = Paging.name(new int[PIXELS], "blue");
        if (args.length > 0 && args[0].equals("phases")) {
            finish(red, "red");
            finish(green, "green");
            finish(blue, "blue");
        } else {
            Paging.phase("all three");
            for (int round = 0; round < ROUNDS; round++) {
                brighten(red);
                brighten(green);
                brighten(blue);
            }
        }
        System.out.println("Brightened three images " + ROUNDS + " times.");
    }

    private static void finish(int[] image, String name) {
        Paging.phase(name);
        for (int round = 0; round < ROUNDS; round++) {
            brighten(image);
        }
    }

    private static void brighten(int[] image) {
        for (int i = 0; i < image.length; i++) {
            image[i]++; // before and after
        }
    }
}
