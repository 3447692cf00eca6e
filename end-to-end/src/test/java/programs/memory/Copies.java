package programs.memory;

import java.util.Arrays;
import java.util.Random;
import java.util.zip.Deflater;

/** Copies of arrays, in every way that can share pages, with writes to both sides and garbage in between. */
public final class Copies {
    private Copies() {}

    public static void main(String[] args) {
        Random random = new Random(1);
        int[][] arrays = new int[6][];
        Arrays.setAll(arrays, i -> new int[3_000 + i % 2 * 1_096]);
        long hash = 0;
        for (int step = 0; step < 3_000; step++) {
            int[] from = arrays[random.nextInt(arrays.length)];
            int to = random.nextInt(arrays.length);
            switch (random.nextInt(8)) {
                case 0 -> arrays[to] = from.clone();
                case 1 -> arrays[to] = Arrays.copyOf(from, 1 + random.nextInt(6_000));
                case 2 -> System.arraycopy(from, 0, arrays[to], 0, Math.min(from.length, arrays[to].length));
                case 3 -> hash = 31 * hash + Arrays.hashCode(from);
                default -> from[random.nextInt(from.length)] = step;
            }
            if (args.length > 0 && step % 300 == 0) {
                System.gc();
            }
        }
        System.out.println(hash + " " + Arrays.deepHashCode(arrays));

        // zlib needs so large an input on the heap, and what it moves there must stop being shared.
        byte[] original = new byte[300_000];
        Arrays.fill(original, (byte) 7);
        byte[] copy = original.clone();
        Deflater deflater = new Deflater();
        deflater.setInput(copy);
        deflater.finish();
        System.out.println(deflater.deflate(new byte[1_000]));
        deflater.end();
        copy[5] = 1;
        System.out.println(original[5] + " " + copy[5] + " " + copy[6]);
    }
}
