package dev.vmpager.lessons;

import dev.vmpager.memory.VirtualMemory;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

// all at once: vmpager run --page 512 --frames 256 --processes threads -- LoadControl.java
// load control: vmpager run --page 512 --frames 256 --load-control cooperative --reload on -- LoadControl.java
// compare: references faults prepaged writeBacks processSwapOuts

/**
 * Thrashing and load control.
 *
 * <p>Four threads take turns, round-robin, and each needs 200 of the 256 frames. Run together, they spend their time
 * taking pages from each other. Load control sees that the working sets cannot fit, and swaps threads out until they
 * do. A thread that is swapped out sits out 50 turns, and then has its pages reloaded at once. Look for most of the
 * faults to go, and for how few pages are prepaged in their place.
 *
 * <p>Why does adding a process make a thrashing system slower, when the processor is mostly idle?
 *
 * <p>Why must a suspended thread be let back in after a time, whatever the load? What if TURNS_OUT were 1?
 */
public final class LoadControl {
    private static final int PAGE = 128;
    private static final int PAGES = 200;
    private static final int WORKERS = 4;
    private static final int ROUNDS = 600;
    private static final int TURNS_OUT = 50;

    private LoadControl() {}

    /** Only the thread whose turn it is makes references, so their order is the same in every run. */
    public static void main(String[] args) {
        CountDownLatch working = new CountDownLatch(WORKERS);
        Semaphore first = new Semaphore(0);
        Semaphore previous = first;
        for (int i = 0; i < WORKERS; i++) {
            Semaphore mine = previous;
            Semaphore next = i == WORKERS - 1 ? first : new Semaphore(0);
            new Thread(() -> takeTurns(mine, next, working), "worker-" + i).start();
            previous = next;
        }
        first.release();
    }

    /** A thread that sits out uses only local variables, as any reference would swap it in again. */
    private static void takeTurns(Semaphore mine, Semaphore next, CountDownLatch working) {
        mine.acquireUninterruptibly();
        int[] cells = new int[PAGES * PAGE];
        for (int round = 0; round < ROUNDS; round++) {
            for (int out = 0; out < TURNS_OUT && VirtualMemory.isSwappedOut(); out++) {
                passTurn(mine, next);
            }
            for (int i = 0; i < PAGES * PAGE; i += PAGE) {
                cells[i]++;
            }
            passTurn(mine, next);
        }
        working.countDown();
        while (working.getCount() > 0) {
            passTurn(mine, next);
        }
        next.release();
    }

    private static void passTurn(Semaphore mine, Semaphore next) {
        next.release();
        mine.acquireUninterruptibly();
    }
}
