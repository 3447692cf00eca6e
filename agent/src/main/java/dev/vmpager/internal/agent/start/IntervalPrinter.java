package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.agent.load.StandardError;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.text.Sizes;
import java.util.Locale;

/** Prints what has happened since the last line, in the manner of {@code vmstat}. */
final class IntervalPrinter implements Runnable {
    private static final int LINES_PER_HEADER = 20;

    private final LiveRun run;
    private final long millis;

    private IntervalPrinter(LiveRun run, long millis) {
        this.run = run;
        this.millis = millis;
    }

    static void start(LiveRun run, long millis) {
        OwnThreads.start("vmpager-interval", new IntervalPrinter(run, millis));
    }

    @Override
    public void run() {
        long start = System.nanoTime();
        PagerCounts before = PagerCounts.NONE;
        for (long line = 0; ; line++) {
            try {
                Thread.sleep(millis);
            } catch (InterruptedException notForUs) {
                // a program that interrupts every thread only brings this line forward
            }
            if (line % LINES_PER_HEADER == 0) {
                print("seconds", "references", "faults", "zero-fills", "swap-ins", "write-backs", "resident", "swap");
            }
            LiveRun.Reading reading = run.read();
            PagerCounts now = reading.totals().pager();
            print(
                    String.format(Locale.US, "%.1f", (System.nanoTime() - start) / 1e9),
                    now.references() - before.references(),
                    now.faults() - before.faults(),
                    now.zeroFills() - before.zeroFills(),
                    now.swapIns() - before.swapIns(),
                    now.writeBacks() - before.writeBacks(),
                    Sizes.format(reading.residentBytes()),
                    Sizes.format(reading.swapBytes()));
            before = now;
        }
    }

    private static void print(Object... columns) {
        StandardError.print(String.format(Locale.US, "vmpager: %8s %13s %10s %10s %10s %11s %10s %10s%n", columns));
    }
}
