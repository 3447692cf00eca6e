package programs.flawed;

/** Applies many steps to a large array, one whole pass each. With an argument, it has had the cure. */
public final class ManyPasses {
    private static final int N = 1 << 18;
    private static final int STEPS = 40;
    private static final int BLOCK = 1 << 14;

    private ManyPasses() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        long[] values = new long[N];
        for (int step = 0; step < STEPS; step++) {
            for (int i = 0; i < N; i++) {
                values[i] += step; // flaw
            }
        }
        return values[7];
    }

    private static long cured() {
        long[] values = new long[N];
        for (int start = 0; start < N; start += BLOCK) {
            for (int step = 0; step < STEPS; step++) {
                for (int i = start; i < start + BLOCK; i++) {
                    values[i] += step;
                }
            }
        }
        return values[7];
    }
}
