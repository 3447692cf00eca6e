package programs.edge;

import java.util.*;

/** The java.util.Arrays utilities on large arrays, including the ones with JIT intrinsics. */
public class ArraysMethods {
    public static void main(String[] args) {
        System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "3");
        Random random = new Random(21);
        int[] a = new int[20_000], b = new int[20_000];
        for (int i = 0; i < a.length; i++) a[i] = b[i] = random.nextInt(1_000_000);
        Arrays.sort(a);
        System.out.println("sort " + hash(a) + " equal " + Arrays.equals(a, b) + " mismatch " + Arrays.mismatch(a, b));
        Arrays.parallelSort(b);
        System.out.println("parallelSort " + hash(b) + " equal " + Arrays.equals(a, b) + " search "
                + Arrays.binarySearch(b, a[12_345]));
        b[19_000]++;
        System.out.println("mismatch " + Arrays.mismatch(a, b) + " compare " + Arrays.compare(a, b) + " hashCode "
                + Arrays.hashCode(b));
        Arrays.fill(a, 1_000, 9_000, -1);
        Arrays.setAll(b, i -> a[i] ^ i);
        Arrays.parallelPrefix(b, Integer::sum);
        System.out.println("fill " + hash(a) + " prefix " + hash(b) + " stream "
                + Arrays.stream(a).summaryStatistics().getSum());

        double[][] grid = new double[3][2_000];
        char[] letters = new char[9_000];
        boolean[] flags = new boolean[9_000];
        grid[1][1_999] = 2.5;
        Arrays.fill(letters, 'q');
        Arrays.fill(flags, 100, 8_000, true);
        Object[] nested = {grid, letters, flags}, twin = {grid.clone(), letters.clone(), flags.clone()};
        System.out.println("deep " + Arrays.deepToString(nested).hashCode() + " " + Arrays.deepHashCode(nested) + " "
                + Arrays.deepEquals(nested, twin));
        flags[8_999] = true;
        System.out.println(
                "deep after a write " + Arrays.deepEquals(nested, twin) + " " + Objects.deepEquals(flags, twin[2]));

        byte[] left = new byte[9_000], right = new byte[9_000];
        long total = 0;
        for (int i = 0; i < 1_000_000; i++) total = total * 31 + ranges(left, right, i);
        for (int i = 0; i < 20_000; i++) {
            left[0] = (byte) (right[0] + i % 2);
            if (i == 10_000) System.arraycopy(left, 0, right, 0, left.length);
            total += Arrays.equals(left, right) ? i : 0;
        }
        System.out.println("hot " + total + " " + Arrays.hashCode(left));
    }

    static int ranges(byte[] left, byte[] right, int i) {
        int at = i * 13 % 8_900;
        Arrays.fill(left, at, at + 24, (byte) i);
        Arrays.fill(right, at, at + i % 32, (byte) i);
        return Arrays.mismatch(left, at, at + 24, right, at, at + 24)
                + (Arrays.equals(left, at, at + 16, right, at, at + 16) ? 100 : 0);
    }

    static long hash(int[] values) {
        long hash = values.length;
        for (int value : values) hash = hash * 31 + value;
        return hash;
    }
}
