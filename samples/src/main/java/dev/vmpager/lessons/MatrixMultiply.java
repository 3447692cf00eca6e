package dev.vmpager.lessons;

// naive: vmpager run --page 512 --frames 32 -- MatrixMultiply.java naive
// interchanged: vmpager run --page 512 --frames 32 -- MatrixMultiply.java interchanged
// blocked: vmpager run --page 512 --frames 32 -- MatrixMultiply.java blocked

/**
 * Matrix multiply.
 *
 * <p>Three orders of the same 262,144 multiplications, on matrices whose rows are one page each. The naive order walks
 * down a column of b and faults at nearly every step. Interchanging the inner loops walks b by row, but still sweeps
 * all 64 pages of it through 32 frames for every row of the result. Blocking finishes with 16 rows of b while they are
 * resident. Look for the faults to fall twice while the references hardly change.
 *
 * <p>What is the largest block that still works in 32 frames, and what happens just past it?
 *
 * <p>With how many frames does blocking stop being worth the trouble?
 */
public final class MatrixMultiply {
    private static final int SIZE = 64;
    private static final int BLOCK = 16;

    private MatrixMultiply() {}

    public static void main(String[] args) {
        double[][] a = filled();
        double[][] b = filled();
        double[][] c = new double[SIZE][SIZE];
        switch (args.length == 0 ? "naive" : args[0]) {
            case "interchanged" -> interchanged(a, b, c);
            case "blocked" -> blocked(a, b, c);
            default -> naive(a, b, c);
        }
        System.out.println("The last element of the product is " + c[SIZE - 1][SIZE - 1] + ".");
    }

    private static void naive(double[][] a, double[][] b, double[][] c) {
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                for (int k = 0; k < SIZE; k++) {
                    c[i][j] += a[i][k] * b[k][j]; // before
                }
            }
        }
    }

    private static void interchanged(double[][] a, double[][] b, double[][] c) {
        for (int i = 0; i < SIZE; i++) {
            for (int k = 0; k < SIZE; k++) {
                for (int j = 0; j < SIZE; j++) {
                    c[i][j] += a[i][k] * b[k][j]; // better
                }
            }
        }
    }

    private static void blocked(double[][] a, double[][] b, double[][] c) {
        for (int start = 0; start < SIZE; start += BLOCK) {
            for (int i = 0; i < SIZE; i++) {
                for (int k = start; k < Math.min(SIZE, start + BLOCK); k++) {
                    for (int j = 0; j < SIZE; j++) {
                        c[i][j] += a[i][k] * b[k][j]; // after
                    }
                }
            }
        }
    }

    private static double[][] filled() {
        double[][] matrix = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                matrix[i][j] = i + j;
            }
        }
        return matrix;
    }
}
