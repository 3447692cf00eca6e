package programs.layout;

import dev.vmpager.Counts;
import dev.vmpager.Paging;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Makes garbage in every way, keeping none, and prints how many collections the JVM says that took. */
public final class Garbage {
    record Small(long a, long b) {}

    public static Object last;

    private Garbage() {}

    public static void main(String[] args) {
        System.gc();
        long before = collections();
        Counts counts = Paging.measure(Garbage::churn);
        System.out.println(collections() - before);
        System.out.println(counts.newMemoryFaults());
    }

    private static void churn() {
        int[] original = new int[20];
        for (int i = 0; i < 150_000; i++) {
            last = new Small(i, i);
            last = new long[3][4];
            last = original.clone();
            last = "number " + i;
            last = Long.valueOf(1000L + i);
            last = new ArrayList<>(List.of(i, last));
            int captured = i;
            last = (Runnable) () -> System.out.println(captured);
            last = i % 100 == 0 ? ByteBuffer.allocateDirect(20_000) : null;
            last = i % 500 == 0 ? new byte[20_000] : null;
        }
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(collector -> !collector.getName().contains("Concurrent"))
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
