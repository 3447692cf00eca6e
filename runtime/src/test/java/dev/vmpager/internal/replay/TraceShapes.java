package dev.vmpager.internal.replay;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/** Synthetic page traces, made with integer arithmetic only, so that their fault counts can be known exactly. */
public final class TraceShapes {
    private final long[] pages;
    private int count;
    private long state;

    private TraceShapes(int length, long seed) {
        pages = new long[length];
        state = seed;
    }

    public static long[] make(String shape, int length, long seed) {
        TraceShapes trace = new TraceShapes(length, seed);
        switch (shape) {
            case "zipf" -> trace.zipf();
            case "loop" -> trace.loop();
            case "scan-hot" -> trace.scanHot();
            case "phases" -> trace.phases();
            case "matmul" -> trace.matmul();
            default -> throw new IllegalArgumentException(shape);
        }
        return trace.pages;
    }

    /** 65,536 scattered pages, of which the r-th most popular has weight 1/r. */
    private void zipf() {
        long[] bounds = new long[1 << 16];
        Arrays.setAll(bounds, rank -> (1L << 40) / (rank + 1));
        Arrays.parallelPrefix(bounds, Long::sum);
        while (hasRoom()) {
            long rank = Math.abs(Arrays.binarySearch(bounds, below(bounds[bounds.length - 1])) + 1);
            add(rank * 40503 % bounds.length);
        }
    }

    private void loop() {
        long length = 1500 + below(500);
        repeat(pages.length, i -> i % length);
    }

    /** Bursts on 400 hot pages alternate with scans through 20,000 cold ones. */
    private void scanHot() {
        for (long scanned = 0; hasRoom(); ) {
            repeat(2000 + below(4000), i -> below(400));
            long start = scanned;
            scanned += 1000 + below(2000);
            repeat(scanned - start, i -> 400 + (start + i) % 20_000);
        }
    }

    /** A working set, busiest at its low end, that moves up. */
    private void phases() {
        for (long next = 0; hasRoom(); ) {
            long base = next;
            long size = 200 + below(1000);
            repeat(5000 + below(10_000), i -> base + Math.min(below(size), below(size)));
            next += size / 4 + below(size);
        }
    }

    /** C = A * B in i-j-k order, 32 elements a page. */
    private void matmul() {
        long n = 128 + below(32);
        long span = (n * n + 31) / 32;
        for (long cell = 0; hasRoom(); cell = (cell + 1) % (n * n)) {
            for (long k = 0; k < n; k++) {
                add((cell / n * n + k) / 32);
                add(span + (k * n + cell % n) / 32);
            }
            add(2 * span + cell / 32);
        }
    }

    private void repeat(long times, LongUnaryOperator page) {
        for (long i = 0; i < times; i++) {
            add(page.applyAsLong(i));
        }
    }

    private boolean hasRoom() {
        return count < pages.length;
    }

    private void add(long page) {
        if (hasRoom()) {
            pages[count++] = page;
        }
    }

    /** SplitMix64. */
    private long below(long bound) {
        state += 0x9E3779B97F4A7C15L;
        long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return Long.remainderUnsigned(z ^ (z >>> 31), bound);
    }
}
