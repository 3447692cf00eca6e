package dev.vmpager.lessons;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;

// linked list: vmpager run --page 1k --frames 16 -- Containers.java list
// hash table: vmpager run --page 1k --frames 16 -- Containers.java table
// array: vmpager run --page 1k --frames 16 -- Containers.java array

/**
 * Array against linked list and hash table.
 *
 * <p>Each run adds up the same 32,768 numbers eight times. The list's nodes were inserted at random places, so the next
 * node is almost never on the same page. The hash table scatters its keys on purpose. The array holds 256 numbers to a
 * page, in the order of their use. Look for about one fault a number, against one a page.
 *
 * <p>What happens to the list if every node is inserted at its end?
 *
 * <p>Which causes more of the hash table's faults, its buckets or its entries, and why?
 */
public final class Containers {
    private static final int COUNT = 32_768;
    private static final int PASSES = 8;

    private static final class Node {
        int value;

        /** Null in the last node. */
        @SuppressWarnings("NullAway.Init")
        Node next;
    }

    private Containers() {}

    public static void main(String[] args) {
        long sum = switch (args.length == 0 ? "list" : args[0]) {
            case "table" -> table();
            case "array" -> array();
            default -> list();
        };
        System.out.println("The sum is " + sum + ".");
    }

    private static long list() {
        Random random = new Random(1);
        Node[] nodes = new Node[COUNT];
        nodes[0] = new Node();
        for (int i = 1; i < COUNT; i++) {
            Node previous = nodes[random.nextInt(i)];
            nodes[i] = new Node();
            nodes[i].value = i;
            nodes[i].next = previous.next;
            previous.next = nodes[i];
        }
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (Node node = nodes[0]; node != null; node = node.next) {
                sum += node.value; // before
            }
        }
        return sum;
    }

    private static long table() {
        Map<Integer, Integer> table = new HashMap<>(2 * COUNT);
        for (int i = 0; i < COUNT; i++) {
            table.put(key(i), i);
        }
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < COUNT; i++) {
                sum += table.getOrDefault(key(i), 0);
            }
        }
        return sum;
    }

    /** Keys that are all different and in no order, as real ones are. */
    private static int key(int i) {
        return i * 0x9E3779B1;
    }

    private static long array() {
        int[] values = new int[COUNT];
        for (int i = 0; i < COUNT; i++) {
            values[i] = i;
        }
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (int value : values) {
                sum += value; // after
            }
        }
        return sum;
    }
}
