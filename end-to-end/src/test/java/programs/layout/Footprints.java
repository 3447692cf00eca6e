package programs.layout;

import dev.vmpager.Paging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Prints how many pages of 4 KiB one pass over each of the named {@link Structures} touches, or over all of them.
 *
 * <p>Under the agent, that is the pass's faults from cold memory. Without it, Linux answers: the referenced bits of the
 * page tables are cleared, the pass runs, and the anonymous pages that were referenced are counted, less an empty pass's.
 */
public final class Footprints {
    private static final int TRIALS = 7;
    private static long sink;

    private Footprints() {}

    public static void main(String[] names) throws IOException {
        byte[] tlbFlush = new byte[Paging.isActive() ? 0 : 64 << 20];
        for (String name : names.length > 0 ? List.of(names) : Structures.all().keySet()) {
            LongSupplier pass = Structures.all().get(name).get();
            System.gc();
            sink += pass.getAsLong();
            long pages = Paging.isActive()
                    ? Paging.measureCold(() -> sink += pass.getAsLong()).faults()
                    : byKernel(pass, tlbFlush);
            System.out.println(name + " " + pages);
        }
        System.err.println(sink);
    }

    private static long byKernel(LongSupplier pass, byte[] tlbFlush) throws IOException {
        for (int i = 0; i < 10; i++) {
            sink += pass.getAsLong();
        }
        // The JVM's other threads can only add pages, so the least of each is the truest.
        long withPass = Long.MAX_VALUE;
        long without = Long.MAX_VALUE;
        for (int i = 0; i < TRIALS; i++) {
            withPass = Math.min(withPass, referenced(pass, tlbFlush));
            without = Math.min(without, referenced(() -> 0, tlbFlush));
        }
        return withPass - without;
    }

    private static long referenced(LongSupplier pass, byte[] tlbFlush) throws IOException {
        Files.writeString(Path.of("/proc/self/clear_refs"), "1");
        for (int i = 0; i < tlbFlush.length; i += 4096) {
            tlbFlush[i]++; // a page that is still in the TLB is not marked again
        }
        sink += pass.getAsLong();
        long kibibytes = 0;
        boolean isAnonymous = false;
        for (String line : Files.readAllLines(Path.of("/proc/self/smaps"))) {
            if (!Character.isUpperCase(line.charAt(0))) {
                isAnonymous = line.indexOf('/') < 0;
            } else if (isAnonymous && line.startsWith("Referenced:")) {
                kibibytes += Long.parseLong(line.substring("Referenced:".length(), line.length() - 2)
                        .strip());
            }
        }
        return kibibytes / 4;
    }
}
