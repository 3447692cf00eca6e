package programs.flawed;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;

/** Reads a library's matrix by column, so that the accesses are made in the library. With an argument, it has had the cure. */
public final class LibraryColumns {
    private static final int N = 700;

    private LibraryColumns() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(N, N);
        long sum = 0;
        for (int column = 0; column < N; column++) {
            for (int row = 0; row < N; row++) {
                sum += (long) matrix.getEntry(row, column); // flaw
            }
        }
        return sum;
    }

    private static long cured() {
        Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(N, N);
        long sum = 0;
        for (int row = 0; row < N; row++) {
            for (int column = 0; column < N; column++) {
                sum += (long) matrix.getEntry(row, column);
            }
        }
        return sum;
    }
}
