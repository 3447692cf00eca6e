package programs.hazards;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** {@link Contention}, whose threads do not pass halfway until the page daemon has had a run, however late it is scheduled. */
public final class ContentionWithDaemon {
    private static final int PAGE = 1024;

    private ContentionWithDaemon() {}

    public static void main(String[] args) throws Exception {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long daemon = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("vmpager-page-daemon"))
                .findFirst()
                .orElseThrow()
                .getId();
        Contention.halfway = () -> {
            int[] pages = new int[64 * PAGE];
            // It may park once before its first run, and parks again only after one.
            for (int i = 0; threads.getThreadInfo(daemon).getWaitedCount() < 2; i++) {
                pages[i % 64 * PAGE]++;
            }
        };
        Contention.main(args);
    }
}
