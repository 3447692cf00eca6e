package programs.scale;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Arrays far larger than the heap. */
@SuppressWarnings("IntLongMath")
public class HugeArrays {
    public static void main(String[] args) throws IOException {
        long wrong = switch (args[0]) {
            case "longs" -> longs();
            case "matrix" -> matrix();
            default -> throughTheJdk();
        };
        System.out.println("wrong " + wrong);
    }

    static long longs() {
        long[] values = new long[1 << 29];
        for (int i = 0; i < values.length; i++) {
            values[i] = i * 0x9E3779B97F4A7C15L;
        }
        long wrong = 0;
        for (int i = 0; i < values.length; i++) {
            wrong += values[i] == i * 0x9E3779B97F4A7C15L ? 0 : 1;
        }
        return wrong;
    }

    static long matrix() {
        double[][] cells = new double[12_000][12_000];
        for (int i = 0; i < cells.length; i++) {
            double[] row = cells[i];
            for (int j = 0; j < row.length; j++) {
                row[j] = i + j / 16_384.0;
            }
        }
        long wrong = 0;
        for (int i = 0; i < cells.length; i++) {
            double[] row = cells[i];
            for (int j = 0; j < row.length; j++) {
                wrong += row[j] == i + j / 16_384.0 ? 0 : 1;
            }
        }
        return wrong;
    }

    static long throughTheJdk() throws IOException {
        byte[] bytes = (byte[]) Array.newInstance(byte.class, 80 << 20);
        Arrays.fill(bytes, (byte) 3);
        bytes[70 << 20] = 9;
        byte[] grown = Arrays.copyOf(bytes.clone(), 100 << 20);
        try (OutputStream out = new FileOutputStream("huge.bin")) {
            out.write(grown);
        }
        byte[] back = new byte[100 << 20];
        try (InputStream in = new FileInputStream("huge.bin")) {
            long unread = back.length - in.read(back);
            CRC32 written = new CRC32();
            CRC32 read = new CRC32();
            written.update(grown);
            read.update(back);
            return unread
                    + (written.getValue() ^ read.getValue())
                    + (back[70 << 20] ^ 9)
                    + back[90 << 20]
                    + (Arrays.mismatch(bytes, back) ^ bytes.length);
        }
    }
}
