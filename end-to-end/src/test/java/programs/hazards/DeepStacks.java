package programs.hazards;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Overflows the stack at every depth of the pager's code, and loads classes with almost no stack left. */
@SuppressWarnings("InfiniteRecursion")
public class DeepStacks {
    static class Node {
        Node next;
        long value;
    }

    static class Late {
        static int sum(int[] values) {
            return Arrays.stream(values).sum() + java.nio.IntBuffer.wrap(values).get(4_000);
        }
    }

    static final int[] VALUES = new int[200_000];
    static final Map<Integer, String> MAP = new HashMap<>();

    static int descend(int depth, int kind) {
        int at = depth * 1_031 % VALUES.length;
        switch (kind) {
            case 0 -> VALUES[at] = at;
            case 1 -> new Node().value = new long[depth % 2 == 0 ? 3 : 600].length;
            case 2 -> System.arraycopy(VALUES, at / 2, VALUES, at / 2, 2_000);
            default -> MAP.get(depth);
        }
        return descend(depth + 1, kind) + 1;
    }

    static int loadAtTheBottom(int[] values) {
        try {
            return loadAtTheBottom(values);
        } catch (StackOverflowError e) {
            return Late.sum(values);
        }
    }

    public static void main(String[] args) throws Exception {
        Arrays.setAll(VALUES, i -> i);
        new Node().next = null;
        for (int round = 0; round < 200; round++) {
            int kind = round % 4;
            Thread thread = new Thread(
                    null,
                    () -> {
                        try {
                            descend(0, kind);
                        } catch (StackOverflowError expected) {
                            // the next thread must find the pager whole and unlocked
                        }
                    },
                    "deep",
                    200_000 + round * 136);
            thread.start();
            thread.join();
        }
        Thread smallest =
                new Thread(null, () -> System.out.println("small stack " + Show.squares(50_000)[49_999]), "small", 1);
        smallest.start();
        smallest.join();
        System.out.println("values " + Arrays.hashCode(VALUES));
        int[] values = Show.squares(5_000);
        System.out.println("warm "
                + (Arrays.stream(values).sum() + java.nio.IntBuffer.wrap(values).get(4_000)));
        System.out.println("late " + loadAtTheBottom(values));
    }
}
