package dev.vmpager.lessons;

// by column: vmpager run --page 512 --frames 64 -- LoopOrder.java columns
// by row: vmpager run --page 512 --frames 64 -- LoopOrder.java rows

/**
 * Loop order.
 *
 * <p>Each row of this 128 x 128 matrix fills one 512-byte page. Walking it row by row touches each page once. Walking
 * it column by column touches a different page at every step, and with fewer frames than rows, the page is always gone
 * before its turn comes again. Look for 16,384 faults against 128; the few others are on the table of rows and the
 * program's argument.
 *
 * <p>How many frames does the column walk need to do as well as the row walk, and what does one frame fewer cost?
 *
 * <p>Why does nearly every fault of the column walk also cost a write-back?
 */
public final class LoopOrder {
    private static final int SIZE = 128;

    private LoopOrder() {}

    public static void main(String[] args) {
        boolean both = args.length == 0;
        if (both || args[0].equals("columns")) {
            byColumn(new int[SIZE][SIZE]);
        }
        if (both || args[0].equals("rows")) {
            byRow(new int[SIZE][SIZE]);
        }
        System.out.println("Filled " + (both ? "two matrices" : "a matrix") + " of " + SIZE + " x " + SIZE + ".");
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
