package programs.layout;

/** Makes a matrix that fits the heap, has it moved by collections, and then makes an array that does not fit. */
public class Spilling {
    public static void main(String[] args) {
        long[][] rows = matrix();
        for (int pass = 0; pass < 3; pass++) {
            System.gc();
            for (long[] row : rows) {
                row[0]++;
            }
        }
        long[] huge = huge();
        huge[huge.length - 1] = rows[99][0];
        System.out.println(huge[huge.length - 1]);
    }

    static long[][] matrix() {
        return new long[2000][520];
    }

    static long[] huge() {
        return new long[10 << 20];
    }
}
