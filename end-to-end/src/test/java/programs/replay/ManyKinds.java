package programs.replay;

/** Makes some millions of references of several kinds, all from lines that run from the start. It prints nothing. */
public class ManyKinds {
    long total;

    public static void main(String[] args) {
        ManyKinds sum = new ManyKinds();
        int[] large = new int[1 << 16];
        byte[] small = new byte[300];
        int random = 1;
        for (int i = 0; i < 900_000; i++) {
            random = random * 1_103_515_245 + 12_345;
            large[i % 50 == 0 ? random >>> 16 : i % 3000]++;
            sum.total += small[i % small.length];
        }
    }
}
