package programs.flawed;

/** Transposes a matrix. With an argument, it has had the cure. */
public final class Transpose {
    private static final int N = 800;
    private static final int TILE = 32;

    private Transpose() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        double[][] from = new double[N][N];
        double[][] to = new double[N][N];
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                to[j][i] = from[i][j]; // flaw
            }
        }
        return (long) to[1][2];
    }

    private static long cured() {
        double[][] from = new double[N][N];
        double[][] to = new double[N][N];
        for (int top = 0; top < N; top += TILE) {
            for (int left = 0; left < N; left += TILE) {
                for (int i = top; i < top + TILE; i++) {
                    for (int j = left; j < left + TILE; j++) {
                        to[j][i] = from[i][j];
                    }
                }
            }
        }
        return (long) to[1][2];
    }
}
