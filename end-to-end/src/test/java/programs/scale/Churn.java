package programs.scale;

import java.util.Arrays;

/** Allocates and writes far more short-lived data than the heap or the swap limit could hold. */
public class Churn {
    static class Pair {
        long first;
        long second;
    }

    public static void main(String[] args) {
        long count = Long.parseLong(args[1]);
        long total = 0;
        for (long i = 0; i < count; i++) {
            switch (args[0].charAt(0)) {
                case 'a' -> {
                    long[] mebibyte = new long[1 << 17];
                    Arrays.fill(mebibyte, i);
                    total += mebibyte[99_999];
                }
                case 's' -> {
                    long[] small = {i, i};
                    total += small[1];
                }
                default -> {
                    Pair pair = new Pair();
                    pair.second = i;
                    total += pair.second;
                }
            }
        }
        System.out.println(total == count * (count - 1) / 2 ? "right" : "wrong");
    }
}
