package dev.vmpager.lessons;

import java.lang.ref.WeakReference;
import java.util.Random;

// as built: vmpager run --layout real --memory 256k -- -XX:+UseSerialGC -Xms128m -Xmx128m MovingCollector.java none
// slid: vmpager run --layout real --memory 256k -- -XX:+UseSerialGC -Xms128m -Xmx128m MovingCollector.java slide
// copied: vmpager run --layout real --memory 256k -- -XX:+UseSerialGC -Xms128m -Xmx128m MovingCollector.java copy
// compare: faults newMemoryFaults swapIns garbageCollections

/**
 * What a moving collector does to a scattered list.
 *
 * <p>The list's nodes were inserted at random places, so the next node is almost never on the same page. The first run
 * walks it as it was built. The second calls System.gc(), which slides the objects together and keeps their order. The
 * third makes garbage until the young generation is full. That collection copies each object as it reaches it, and it
 * reaches the nodes along the list. Look for about one swap-in a node, against one a page.
 *
 * <p>Why does making garbage cost faults on new memory, and why would no change to the walk remove them?
 *
 * <p>What happens to the third run if the array of nodes is kept alive?
 */
public final class MovingCollector {
    private static final int COUNT = 50_000;
    private static final int PASSES = 8;

    /** A field, so that the compiler cannot leave the garbage out. */
    public static byte[] garbage = new byte[0];

    private static final class Node {
        int value;

        /** Null in the last node. */
        @SuppressWarnings("NullAway.Init")
        Node next;
    }

    private MovingCollector() {}

    public static void main(String[] args) {
        System.gc(); // empties the young generation, so that no collection comes while the list is built
        Node head = build();
        switch (args.length == 0 ? "none" : args[0]) {
            case "slide" -> System.gc();
            case "copy" -> fillTheYoungGeneration();
            default -> {}
        }
        System.out.println("The sum is " + walk(head) + ".");
    }

    private static Node build() {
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
        return nodes[0];
    }

    private static void fillTheYoungGeneration() {
        WeakReference<Object> untilCollected = new WeakReference<>(new Object());
        while (untilCollected.get() != null) {
            garbage = new byte[2000];
        }
    }

    private static long walk(Node head) {
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (Node node = head; node != null; node = node.next) {
                sum += node.value; // before
            }
        }
        return sum;
    }
}
