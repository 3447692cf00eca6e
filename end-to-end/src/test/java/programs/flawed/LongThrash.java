package programs.flawed;

/** Walks down the columns of a small matrix again and again. */
public class LongThrash {
    public static void main(String[] args) {
        double[][] cells = new double[600][700];
        double total = 0;
        for (int pass = 0; pass < 30; pass++) {
            total += sum(cells);
        }
        System.out.println(total);
    }

    static double sum(double[][] cells) {
        double total = 0;
        for (int column = 0; column < cells[0].length; column++) {
            for (double[] row : cells) {
                total += row[column]; // flaw
            }
        }
        return total;
    }
}
