package programs.hazards;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.zip.Deflater;

/** Tight loops that are compiled with their hits inlined, and then meet everything that a quick hit must refuse. */
public final class HotLoops {
    /** Mirrored, off-heap in one page, and off-heap in many. */
    private static final int[] LENGTHS = {50, 1024, 9_000};
    /** The bits that a quick hit returns to say that it has missed. */
    private static final int MISS = -0x61C8_8647;

    private static long steps;

    private byte small;
    private char letter;
    private double sum;
    private HotLoops next = this;

    private HotLoops() {}

    private static long integers(byte[] bytes, boolean[] flags, char[] chars, short[] shorts, int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            bytes[i] += (byte) (i * 37);
            flags[i] ^= bytes[i] < 0;
            chars[i] += (char) (i * 977);
            shorts[i] -= (short) chars[i];
            hash = hash * 31 + bytes[i] + chars[i] + shorts[i] + (flags[i] ? 1 : 0);
        }
        return hash;
    }

    private static long words(int[] ints, long[] longs, float[] floats, double[] doubles, int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            ints[i] = i % 3 == 0 ? MISS : ints[i] - i;
            longs[i] = i % 5 == 0 ? MISS : longs[i] * 31 + ints[i];
            floats[i] -= 0.5f;
            doubles[i] += floats[i];
            hash = hash * 31 + longs[i] + (long) doubles[i];
        }
        return hash;
    }

    private long columns(int[][] rows, int column) {
        for (int i = 0; i < rows.length; i++) {
            next.sum += rows[i][column]++;
            small += (byte) i;
            letter--;
            steps++;
        }
        return (long) sum + small + letter + steps;
    }

    public static void main(String[] args) {
        for (int length : LENGTHS) {
            run(length);
        }
    }

    private static void run(int length) {
        byte[] bytes = new byte[length];
        boolean[] flags = new boolean[length];
        char[] chars = new char[length];
        short[] shorts = new short[length];
        int[] ints = new int[length];
        long[] longs = new long[length];
        float[] floats = new float[length];
        double[] doubles = new double[length];
        int[][] rows = new int[40][length];
        HotLoops fields = new HotLoops();
        long hash = 0;
        for (int round = 0; round < 400_000 / length; round++) {
            hash += integers(bytes, flags, chars, shorts, 0, length);
            hash += words(ints, longs, floats, doubles, 0, length);
            hash += fields.columns(rows, round % length);
            Array.setInt(ints, 1, round); // a foreign write, if the array is mirrored
        }
        System.out.println(length + ": " + hash);

        Show.attempt("past the end", () -> integers(bytes, flags, chars, shorts, 0, length + 1));
        Show.attempt("before the start", () -> words(ints, longs, floats, doubles, -1, length));
        Show.attempt("no array", () -> words(ints, null, floats, doubles, 0, length));
        Show.attempt("empty array", () -> words(ints, longs, new float[0], doubles, 0, length));
        rows[7] = null;
        Show.attempt("no row", () -> fields.columns(rows, 0));
        fields.next = null;
        Show.attempt("no object", () -> fields.columns(rows, 0));
        Show.attempt("afterwards", () -> Arrays.hashCode(bytes) + Arrays.hashCode(ints) + Arrays.hashCode(longs));
        movedToTheHeap(length);
    }

    /** An array that is offered to zlib in one large piece moves to the heap, while the loop's sites remember it. */
    private static void movedToTheHeap(int length) {
        byte[] bytes = new byte[300_000];
        boolean[] flags = new boolean[length];
        char[] chars = new char[length];
        short[] shorts = new short[length];
        for (int round = 0; round < 3; round++) {
            long hash = integers(bytes, flags, chars, shorts, 0, length);
            Deflater deflater = new Deflater();
            deflater.setInput(bytes);
            deflater.finish();
            deflater.deflate(new byte[100_000]);
            System.out.println(hash + " " + deflater.getAdler());
            deflater.end();
        }
    }
}
