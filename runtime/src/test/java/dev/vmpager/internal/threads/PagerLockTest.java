package dev.vmpager.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class PagerLockTest {
    private long first;
    private long second;

    /** Long runs make a fast owner, pauses leave it idle, and short runs keep the lock changing hands. */
    @Test
    void lock_excludesWhetherItsOwnerIsFastBusyOrIdle() throws InterruptedException {
        PagerLock lock = new PagerLock(new Progress() {
            @Override
            public long references() {
                return first;
            }

            @Override
            public long writes() {
                return second;
            }
        });
        long[] entries = new long[4];
        List<Thread> threads = new ArrayList<>();
        for (int t = 0; t < entries.length; t++) {
            int own = t;
            threads.add(new Thread(() -> entries[own] = work(lock, new Random(own))));
        }

        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }

        assertThat(second).isEqualTo(first).isEqualTo(Arrays.stream(entries).sum());
    }

    private long work(PagerLock lock, Random random) {
        Actor actor = Actor.current();
        long entries = 0;
        for (int burst = 0; burst < 400; burst++) {
            for (int left = random.nextInt(1 << random.nextInt(17)); left >= 0; left--, entries++) {
                lock.enter(actor);
                second = ++first;
                lock.exit(actor);
            }
            LockSupport.parkNanos(random.nextInt(3) * 50_000L);
        }
        return entries;
    }
}
