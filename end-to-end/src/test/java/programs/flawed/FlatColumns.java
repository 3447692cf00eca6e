package programs.flawed;

/** Adds up a flat matrix by column. With an argument, it has had the cure. */
public final class FlatColumns {
    private static final int N = 1_200;

    private FlatColumns() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        int[] cells = new int[N * N];
        long sum = 0;
        for (int column = 0; column < N; column++) {
            for (int row = 0; row < N; row++) {
                sum += cells[row * N + column]; // flaw
            }
        }
        return sum;
    }

    private static long cured() {
        int[] cells = new int[N * N];
        long sum = 0;
        for (int row = 0; row < N; row++) {
            for (int column = 0; column < N; column++) {
                sum += cells[row * N + column];
            }
        }
        return sum;
    }
}
