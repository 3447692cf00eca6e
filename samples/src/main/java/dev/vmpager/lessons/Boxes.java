package dev.vmpager.lessons;

import java.util.ArrayList;
import java.util.List;

// boxes: vmpager run --layout real --memory 1m -- -XX:+UseSerialGC -Xms128m -Xmx128m Boxes.java boxes
// primitives: vmpager run --layout real --memory 1m -- -XX:+UseSerialGC -Xms128m -Xmx128m Boxes.java primitives
// compare: references faults newMemoryFaults swapIns

/**
 * Boxes against primitives.
 *
 * <p>Each run adds up the same 150,000 numbers twenty times, at the addresses that the JVM really uses. An int takes 4
 * bytes, so the array fits in memory. In a list, each number is an Integer of 16 bytes, most of it a header, and the list
 * holds a pointer of 4 bytes to it. That is five times the pages, and they do not fit. Look for the swap-ins to go.
 *
 * <p>How much memory does the list need to stop faulting?
 *
 * <p>What changes if every number is below 128, and why?
 *
 * <p>Why does the list hardly fault without --layout real?
 */
public final class Boxes {
    private static final int COUNT = 150_000;
    private static final int PASSES = 20;

    private Boxes() {}

    public static void main(String[] args) {
        long sum = args.length > 0 && args[0].equals("primitives") ? primitives() : boxes();
        System.out.println("The sum is " + sum + ".");
    }

    private static long boxes() {
        List<Integer> numbers = new ArrayList<>(COUNT);
        for (int i = 0; i < COUNT; i++) {
            numbers.add(i);
        }
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < COUNT; i++) {
                sum += numbers.get(i); // before
            }
        }
        return sum;
    }

    private static long primitives() {
        int[] numbers = new int[COUNT];
        for (int i = 0; i < COUNT; i++) {
            numbers[i] = i;
        }
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < COUNT; i++) {
                sum += numbers[i]; // after
            }
        }
        return sum;
    }
}
