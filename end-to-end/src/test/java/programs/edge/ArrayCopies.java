package programs.edge;

import java.util.Arrays;

/** System.arraycopy and clone: overlap, mixed sizes, failures, and short copies in compiled code. */
public class ArrayCopies {
    public static void main(String[] args) {
        int[] big = new int[50_000], small = new int[16];
        for (int i = 0; i < big.length; i++) big[i] = i * i;
        System.arraycopy(big, 0, big, 3, 40_000);
        System.out.println("overlap up " + hash(big));
        System.arraycopy(big, 1_025, big, 1, 45_000);
        System.out.println("overlap down " + hash(big));
        int[] clone = big.clone();
        clone[30_000]++;
        System.out.println("clone " + clone.length + " " + hash(clone) + " original " + hash(big));
        System.out.println(
                "copyOf " + hash(Arrays.copyOf(big, 70_000)) + " " + hash(Arrays.copyOfRange(big, 49_990, 50_010)));
        int[][] rows = {big, clone}, shallow = rows.clone();
        shallow[1][7] = -7;
        System.out.println("shallow " + clone[7] + " " + (shallow[0] == big));

        long total = 0;
        for (int i = 0; i < 200_000; i++) total = total * 31 + shuffle(big, small, i * 7 % 49_000);
        System.out.println("hot " + total + " " + hash(big));

        attempt("past source", () -> System.arraycopy(big, 49_999, clone, 0, 2));
        attempt("past target", () -> System.arraycopy(big, 0, small, 0, 17));
        attempt("negative index", () -> System.arraycopy(big, -1, clone, 0, 2));
        attempt("negative length", () -> System.arraycopy(big, 0, clone, 0, -2));
        attempt("overflow", () -> System.arraycopy(big, 5, clone, 5, Integer.MAX_VALUE));
        attempt("empty at end", () -> System.arraycopy(big, 50_000, clone, 50_000, 0));
        attempt("other type", () -> System.arraycopy(big, 0, new long[5_000], 0, 1));
        attempt("to objects", () -> System.arraycopy(big, 0, new Object[5], 0, 1));
        attempt("null", () -> System.arraycopy(big, 0, null, 0, 1));
        System.out.println("untouched " + hash(clone));
    }

    static int shuffle(int[] big, int[] small, int at) {
        System.arraycopy(big, at, small, 0, 16);
        small[at & 15] += at;
        System.arraycopy(small, 2, big, at + 500, 12);
        System.arraycopy(big, at, big, at + 1, 9);
        return Arrays.copyOfRange(big, at, at + 8)[5] + small.clone()[3];
    }

    static void attempt(String label, Runnable action) {
        try {
            action.run();
            System.out.println(label + ": ok");
        } catch (RuntimeException e) {
            System.out.println(label + ": " + e + " in " + e.getStackTrace()[0].getMethodName());
        }
    }

    static long hash(int[] values) {
        long hash = values.length;
        for (int value : values) hash = hash * 31 + value;
        return hash;
    }
}
