package programs.memory;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** A thread is swapped out while a busy one waits for it, with an interrupt and a permit that it must not lose. */
public final class Suspended {
    private static final int PAGE = 1024;

    private Suspended() {}

    public static void main(String[] args) throws InterruptedException {
        AtomicBoolean done = new AtomicBoolean();
        AtomicBoolean started = new AtomicBoolean();
        AtomicBoolean crowded = new AtomicBoolean();
        Thread victim = new Thread(() -> {
            int[] pages = new int[24 * PAGE];
            Thread.currentThread().interrupt();
            touch(pages);
            started.set(true);
            while (!crowded.get()) {
                Thread.onSpinWait();
            }
            LockSupport.unpark(Thread.currentThread());
            touch(pages);
            boolean interrupted = Thread.interrupted();
            LockSupport.park();
            System.out.println(interrupted + " " + pages[0]);
            done.set(true);
        });
        victim.start();
        while (!started.get()) {
            Thread.onSpinWait();
        }
        int[] pages = new int[24 * PAGE];
        while (!done.get()) {
            touch(pages);
            crowded.set(true);
        }
        victim.join();
    }

    private static void touch(int[] pages) {
        for (int i = 0; i < pages.length; i += PAGE) {
            pages[i]++;
        }
    }
}
