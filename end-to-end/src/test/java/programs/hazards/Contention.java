package programs.hazards;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Threads, platform or virtual, that update shared pages while evicting each other's, and get interrupted meanwhile. */
@SuppressWarnings("ThreadPriorityCheck")
public class Contention {
    static final VarHandle LONGS = MethodHandles.arrayElementVarHandle(long[].class);
    static final int THREADS = 12;
    static final int ROUNDS = 20_000;

    static final long[] counters = new long[8_192];
    static final long[] patterns = new long[8_192];
    static final byte[] lanes = new byte[THREADS * 2_000];
    static final int[] guarded = new int[4_096];
    static final Map<Integer, Integer> map = new ConcurrentHashMap<>();

    static Runnable halfway = () -> {};

    static long work(int lane) {
        long torn = 0;
        long[] copy = new long[600];
        for (int i = 0; i < ROUNDS; i++) {
            if (i == ROUNDS / 2) {
                halfway.run();
            }
            int at = i * 613 % 8_192;
            LONGS.getAndAdd(counters, at, 1L);
            patterns[at] = (lane + 1) * 0x0101010101010101L;
            long seen = patterns[(at + 613) % 8_192];
            lanes[i % 2_000 * THREADS + lane]++;
            synchronized (guarded) {
                guarded[at / 2]++;
            }
            map.merge(at % 100, 1, Integer::sum);
            if (i % 500 == 0) {
                System.arraycopy(patterns, at % 7_000, copy, 0, 600);
                seen = copy[i % 600];
                Thread.currentThread().interrupt();
                torn += (new long[1_000])[0]
                        + patterns[i % 8_192] % 0x0101010101010101L
                        + (Thread.interrupted() ? 0 : 1);
                Thread.yield();
            }
            torn += seen % 0x0101010101010101L == 0 ? 0 : 1;
        }
        return torn;
    }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = args[0].equals("virtual")
                ? (ExecutorService) Executors.class
                        .getMethod("newVirtualThreadPerTaskExecutor")
                        .invoke(null)
                : Executors.newCachedThreadPool();
        List<Future<Long>> tasks = new ArrayList<>();
        for (int lane = 0; lane < THREADS; lane++) {
            int own = lane;
            tasks.add(pool.submit(() -> work(own)));
        }
        long torn = 0;
        for (Future<Long> task : tasks) {
            torn += task.get();
        }
        pool.shutdown();
        System.out.println("torn " + torn + " " + Arrays.hashCode(counters) + " " + Arrays.hashCode(lanes) + " "
                + Arrays.hashCode(guarded) + " " + new TreeMap<>(map));
    }
}
