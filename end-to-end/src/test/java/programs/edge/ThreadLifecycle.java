package programs.edge;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Volatile handoff, parallel streams, a pending interrupt, stack overflow and a shutdown hook. */
@SuppressWarnings({"InfiniteRecursion", "NarrowingCompoundAssignment", "ThreadPriorityCheck"})
public class ThreadLifecycle {
    static volatile int turn;

    public static void main(String[] args) throws Exception {
        int[] mailbox = new int[5_000];
        Thread partner = new Thread(() -> play(mailbox, 1));
        partner.start();
        play(mailbox, 0);
        partner.join();
        System.out.println("handoff " + turn + " " + hash(mailbox));

        int[] squares = new int[1_000_000];
        byte[] neighbours = new byte[40_000];
        IntStream.range(0, squares.length).parallel().forEach(i -> squares[i] = i * i);
        IntStream.range(0, 4).parallel().forEach(lane -> {
            for (int i = lane; i < neighbours.length; i += 4) neighbours[i] += i + lane;
        });
        System.out.println("parallel "
                + Arrays.stream(squares).parallel().asLongStream().sum() + " " + Arrays.hashCode(neighbours));

        Thread.currentThread().interrupt();
        int[] wide = new int[4_000_000];
        for (int pass = 0; pass < 2; pass++) for (int i = 0; i < wide.length; i += 500) wide[i] += squares[i / 4];
        System.out.println("interrupted " + hash(wide) + " still set " + Thread.interrupted());

        for (int round = 0; round < 5; round++) {
            try {
                descend(squares, 0);
            } catch (StackOverflowError e) {
                mailbox[round] = -1;
            }
        }
        System.out.println("after overflow " + hash(mailbox) + " " + hash(squares));

        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            int[] late = new int[50_000];
            for (int i = 0; i < late.length; i++) late[i] = wide[i * 50] + mailbox[i % 5_000];
            System.out.println("shutdown hook " + hash(late));
        }));
    }

    static void play(int[] mailbox, int side) {
        for (int round = side; round < 200; round += 2) {
            while (turn != round) Thread.yield();
            for (int i = 0; i < mailbox.length; i += 7) mailbox[i] = mailbox[i] * 3 + round;
            turn = round + 1;
        }
    }

    static int descend(int[] values, int depth) {
        int at = depth % 977 * 1_021;
        values[at] = at * at;
        return descend(values, depth + 1) + values[at];
    }

    static long hash(int[] values) {
        long hash = values.length;
        for (int value : values) hash = hash * 31 + value;
        return hash;
    }
}
