package dev.vmpager.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;

/** The programs that {@link Benchmarks} times as whole processes, apart from those in {@code programs.real}. */
final class Workloads {
    private Workloads() {}

    /** Outside vmpager's packages, which the agent does not rewrite. */
    static final Map<String, String> SOURCES = Map.of(
            "Empty", "public class Empty { public static void main(String[] args) {} }",
            "Multiply", """
                public class Multiply {
                    public static void main(String[] args) {
                        int n = 650;
                        double[][] a = new double[n][n], b = new double[n][n], c = new double[n][n];
                        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) { a[i][j] = i + j; b[i][j] = i - j; }
                        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) {
                            double sum = 0;
                            for (int k = 0; k < n; k++) sum += a[i][k] * b[k][j];
                            c[i][j] = sum;
                        }
                        System.out.println(c[5][7]);
                    }
                }
                """,
            "Bookkeeping", """
                public class Bookkeeping {
                    static long used() {
                        System.gc();
                        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
                    }
                    public static void main(String[] args) {
                        int bytes = Integer.parseInt(args[0]) << 10;
                        byte[][] arrays = new byte[(1 << 30) / bytes][];
                        long before = used();
                        for (int i = 0; i < arrays.length; i++) {
                            arrays[i] = new byte[bytes];
                            for (int at = 0; at < bytes; at += 4096) arrays[i][at] = 1;
                        }
                        System.out.println(Math.round((used() - before) * 1e4 / (1 << 30)) / 100.0);
                        java.lang.ref.Reference.reachabilityFence(arrays);
                    }
                }
                """,
            "Separate", """
                public class Separate {
                    static void work() {
                        long[] values = new long[1 << 18];
                        for (int pass = 0; pass < 400; pass++) for (int i = 0; i < values.length; i++) values[i] += i;
                    }
                    public static void main(String[] args) throws Exception {
                        Thread other = new Thread(Separate::work);
                        if (args[0].equals("2")) other.start(); else work();
                        work();
                        other.join();
                    }
                }
                """);

    /** Writes Zipf references to 65,536 pages in libCacheSim's oracleGeneral format, with no next-request positions. */
    static void writeZipf(Path file, int count) throws IOException {
        double[] bounds = new double[1 << 16];
        Arrays.setAll(bounds, rank -> 1.0 / (rank + 1));
        Arrays.parallelPrefix(bounds, Double::sum);
        SplittableRandom random = new SplittableRandom(1);
        ByteBuffer record = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < count; i++) {
                int rank = Math.abs(Arrays.binarySearch(bounds, random.nextDouble(bounds[bounds.length - 1])) + 1);
                out.write(record.clear()
                        .putInt(i)
                        .putLong(rank * 40_503L % bounds.length)
                        .putInt(1)
                        .putLong(-1)
                        .array());
            }
        }
    }
}
