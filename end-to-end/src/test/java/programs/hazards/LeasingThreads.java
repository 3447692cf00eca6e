package programs.hazards;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Threads write in tight loops while their pages are evicted, one spins in an inner loop, and one updates their neighbours' bytes. */
public class LeasingThreads {
    static final int PASSES = 300;
    static final int LENGTH = 4_000;
    static final VarHandle BYTES = MethodHandles.arrayElementVarHandle(byte[].class);
    static final byte[] SHARED = new byte[4_096];
    static volatile boolean done;

    static void add(long[] values) {
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < LENGTH; i++) {
                values[i] += i;
            }
        }
    }

    static void addToEvenBytes(byte[] shared) {
        for (int i = 0; i < 1_000_001; i++) {
            shared[i % 4 * 2]++;
        }
    }

    static long spin(int[] unused) {
        long spins = 0;
        for (int outer = 0; outer < unused.length; outer++) {
            while (!done) {
                spins += spins < 0 ? unused[0] : 1;
            }
        }
        return spins;
    }

    public static void main(String[] args) throws InterruptedException {
        long[][] data = new long[3][LENGTH];
        Thread spinner = new Thread(() -> spin(new int[1]));
        spinner.start();
        List<Thread> threads = new ArrayList<>(List.of(new Thread(() -> addToEvenBytes(SHARED))));
        for (long[] values : data) {
            threads.add(new Thread(() -> add(values)));
        }
        threads.forEach(Thread::start);
        byte[] sweep = new byte[1 << 18];
        for (int i = 0; i < 20_001; i++) {
            sweep[i * 4_099 % sweep.length]++;
            byte unused = (byte) BYTES.getAndAdd(SHARED, 1 + i % 4 * 2, (byte) 1);
        }
        for (Thread thread : threads) {
            thread.join();
        }
        done = true;
        spinner.join();
        System.out.println(Arrays.deepHashCode(data) + " " + Arrays.toString(Arrays.copyOf(SHARED, 8)));
    }
}
