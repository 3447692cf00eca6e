package dev.vmpager.lessons;

/**
 * Lesson 1: loop order. Each row of this matrix fills one 512-byte page. Walking it row by row touches each page once;
 * walking it column by column touches a different page at every step, and with fewer frames than rows, the page is
 * always gone before its turn comes again.
 *
 * <p>Run it with {@code --page 512 --frames 64} and compare the faults of the two lines marked below: 16,384 against 128.
 */
public final class LoopOrder {
    private static final int SIZE = 128;

    private LoopOrder() {}

    public static void main(String[] args) {
        int[][] walkedByColumn = new int[SIZE][SIZE];
        int[][] walkedByRow = new int[SIZE][SIZE];
        byColumn(walkedByColumn);
        byRow(walkedByRow);
        System.out.println("Filled two " + SIZE + " x " + SIZE + " matrices: one by column, one by row.");
    }

    private static void byColumn(int[][] matrix) {
        for (int column = 0; column < SIZE; column++) {
            for (int row = 0; row < SIZE; row++) {
                int[] cells = matrix[row];
                cells[column] = 1; // before
            }
        }
    }

    private static void byRow(int[][] matrix) {
        for (int row = 0; row < SIZE; row++) {
            int[] cells = matrix[row];
            for (int column = 0; column < SIZE; column++) {
                cells[column] = 1; // after
            }
        }
    }
}
