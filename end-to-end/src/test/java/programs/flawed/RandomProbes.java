package programs.flawed;

import java.util.Arrays;
import java.util.Random;

/** Counts keys in a large table, in the order that they come. With an argument, it has had the cure. */
public final class RandomProbes {
    private static final int N = 4_000_000;
    private static final int PROBES = 150_000;

    private RandomProbes() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        int[] table = new int[N];
        int[] keys = new Random(1).ints(PROBES, 0, N).toArray();
        for (int key : keys) {
            table[key]++; // flaw
        }
        return table[keys[0]] > 0 ? 1 : 0;
    }

    private static long cured() {
        int[] table = new int[N];
        int[] keys = new Random(1).ints(PROBES, 0, N).toArray();
        Arrays.sort(keys);
        for (int key : keys) {
            table[key]++;
        }
        return table[keys[0]] > 0 ? 1 : 0;
    }
}
