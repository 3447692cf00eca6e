package programs.replay;

import java.util.concurrent.CountDownLatch;

/** Makes references while interrupted, at the end of the stack, and from a daemon that outlives it; or halts. */
public final class Unruly {
    private Unruly() {}

    public static void main(String[] args) throws InterruptedException {
        long[] data = new long[4000];
        if (args.length > 0) {
            work(data, 1_000_000);
            Runtime.getRuntime().halt(0);
        }
        CountDownLatch busy = new CountDownLatch(1);
        Thread daemon = new Thread(() -> {
            for (int i = 0; ; i++) {
                data[i % data.length]++;
                if (i == data.length) {
                    busy.countDown();
                }
            }
        });
        daemon.setDaemon(true);
        for (int i = 0; i < 3; i++) {
            Thread worker = new Thread(() -> {
                Thread.currentThread().interrupt();
                work(data, 20_000);
                for (int round = 0; round < 10; round++) {
                    try {
                        descend(data, 0);
                    } catch (StackOverflowError expected) {
                        data[0]++;
                    }
                }
            });
            worker.start();
            worker.join();
        }
        daemon.start();
        busy.await();
    }

    private static void work(long[] data, int steps) {
        for (int i = 0; i < steps; i++) {
            data[i * 37 % data.length]++;
        }
    }

    @SuppressWarnings("InfiniteRecursion")
    private static long descend(long[] data, int depth) {
        return data[depth * 13 % data.length]++ + descend(data, depth + 1);
    }
}
