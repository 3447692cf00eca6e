package programs.flawed;

import java.nio.ByteBuffer;

/** Scans an image in a direct buffer from top to bottom. With an argument, it has had the cure. */
public final class BufferColumns {
    private static final int N = 900;

    private BufferColumns() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        ByteBuffer pixels = ByteBuffer.allocateDirect(4 * N * N);
        long sum = 0;
        for (int x = 0; x < N; x++) {
            for (int y = 0; y < N; y++) {
                sum += pixels.getInt(4 * (y * N + x)); // flaw
            }
        }
        return sum;
    }

    private static long cured() {
        ByteBuffer pixels = ByteBuffer.allocateDirect(4 * N * N);
        long sum = 0;
        for (int y = 0; y < N; y++) {
            for (int x = 0; x < N; x++) {
                sum += pixels.getInt(4 * (y * N + x));
            }
        }
        return sum;
    }
}
