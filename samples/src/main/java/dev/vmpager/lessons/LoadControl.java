package dev.vmpager.lessons;

// all at once: vmpager run --page 512 --frames 256 --processes threads -- LoadControl.java
// load control: vmpager run --page 512 --frames 256 --load-control on --reload on -- LoadControl.java
// compare: faults swapIns processSwapOuts prepagedUsed

/**
 * Thrashing and load control.
 *
 * <p>Each of four threads needs 200 of the 256 frames. Run together, they spend their time taking pages from each
 * other. Load control sees that the working sets cannot fit, swaps threads out until they do, and reloads each one's
 * pages when its turn comes. Look for most of the faults to go. The figures vary, as the system schedules the threads;
 * vmpager multiprogram does the same with traces, exactly.
 *
 * <p>Why does adding a process make a thrashing system slower, when the processor is mostly idle?
 *
 * <p>Why must a suspended thread be let back in after a time, whatever the load?
 */
public final class LoadControl {
    private static final int PAGE = 128;
    private static final int PAGES = 200;

    private LoadControl() {}

    public static void main(String[] args) throws InterruptedException {
        Thread[] workers = new Thread[4];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = new Thread(LoadControl::work, "worker-" + i);
            workers[i].start();
        }
        for (Thread worker : workers) {
            worker.join();
        }
        System.out.println(workers.length + " threads have finished.");
    }

    @SuppressWarnings("ThreadPriorityCheck") // so that the threads take short turns even on one core
    private static void work() {
        int[] cells = new int[PAGES * PAGE];
        for (int round = 0; round < 600; round++) {
            for (int i = 0; i < cells.length; i += PAGE) {
                cells[i]++;
            }
            Thread.yield();
        }
    }
}
