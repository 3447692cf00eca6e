package programs.edge;

import java.lang.invoke.*;
import java.util.concurrent.atomic.*;

/** VarHandles, method handles and atomics on arrays and fields, with compare-and-set from four threads. */
public class HandlesAndAtomics {
    static final VarHandle LONGS = MethodHandles.arrayElementVarHandle(long[].class);
    static final AtomicIntegerFieldUpdater<HandlesAndAtomics> TICKS =
            AtomicIntegerFieldUpdater.newUpdater(HandlesAndAtomics.class, "ticks");
    volatile int ticks;
    long total;

    public static void main(String[] args) throws Throwable {
        VarHandle total = MethodHandles.lookup().findVarHandle(HandlesAndAtomics.class, "total", long.class);
        HandlesAndAtomics shared = new HandlesAndAtomics();
        shared.ticks = 7;
        shared.total = 1_000;
        long[] counters = new long[8_000];
        int[] seeds = new int[8_000];
        for (int i = 0; i < counters.length; i++) counters[i] = seeds[i] = i;
        AtomicIntegerArray atomics = new AtomicIntegerArray(seeds);
        Thread[] threads = new Thread[4];
        for (int t = 0; t < threads.length; t++) {
            threads[t] = new Thread(() -> {
                for (int i = 0; i < 50_000; i++) {
                    increment(counters, i % 16 * 499);
                    atomics.addAndGet(i % 8_000, 2);
                    total.getAndAdd(shared, 3L);
                    TICKS.incrementAndGet(shared);
                }
            });
            threads[t].start();
        }
        for (Thread thread : threads) thread.join();
        long hash = 0;
        for (long counter : counters) hash = hash * 31 + counter;
        System.out.println("counters " + hash + " " + counters[499] + " " + counters[7_999]);
        System.out.println(
                "atomic array " + atomics.length() + " " + atomics.toString().hashCode() + " source " + seeds[7_999]);
        System.out.println("fields " + shared.ticks + " " + shared.total);

        MethodHandles.arrayElementSetter(int[].class).invokeExact(seeds, 6_000, -6);
        seeds[6_001] = -7;
        System.out.println("element handles " + seeds[6_000] + " "
                + (int) MethodHandles.arrayElementGetter(int[].class).invokeExact(seeds, 6_001));
        MethodHandles.lookup()
                .findSetter(HandlesAndAtomics.class, "total", long.class)
                .invoke(shared, 12L);
        System.out.println("field handle " + shared.total++ + " " + (long) total.getVolatile(shared));
        try {
            LONGS.setVolatile(counters, 8_000, 1L);
        } catch (IndexOutOfBoundsException e) {
            System.out.println("out of range " + e);
        }
    }

    static void increment(long[] counters, int at) {
        long seen;
        do seen = (long) LONGS.getVolatile(counters, at);
        while (!LONGS.compareAndSet(counters, at, seen, seen + 1));
        LONGS.getAndAdd(counters, at + 1, 5L);
    }
}
