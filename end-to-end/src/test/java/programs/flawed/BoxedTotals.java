package programs.flawed;

import java.util.ArrayList;
import java.util.List;

/** Adds up boxed numbers again and again. With an argument, it has had the cure. */
public final class BoxedTotals {
    private static final int N = 100_000;
    private static final int PASSES = 30;

    private BoxedTotals() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        List<Long> amounts = new ArrayList<>(N);
        for (int i = 0; i < N; i++) {
            amounts.add(1000L + i);
        }
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < N; i++) {
                sum += amounts.get(i); // flaw
            }
        }
        return sum;
    }

    private static long cured() {
        long[] amounts = new long[N];
        for (int i = 0; i < N; i++) {
            amounts[i] = 1000L + i;
        }
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < N; i++) {
                sum += amounts[i];
            }
        }
        return sum;
    }
}
