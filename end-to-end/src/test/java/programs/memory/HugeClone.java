package programs.memory;

import java.util.Arrays;

/** Clones 1 GiB and writes one element. */
public final class HugeClone {
    private HugeClone() {}

    public static void main(String[] args) {
        long[] original = new long[1 << 27];
        Arrays.fill(original, 7);
        long[] copy = original.clone();
        copy[1 << 26] = 8;
        System.out.println(original[1 << 26] + " " + copy[1 << 26] + " " + copy[copy.length - 1]);
    }
}
