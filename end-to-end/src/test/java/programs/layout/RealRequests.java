package programs.layout;

import dev.vmpager.Paging;
import dev.vmpager.memory.Hold;
import dev.vmpager.memory.VirtualMemory;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The API under the real layout, on an off-heap array, one that shares its pages, and some on the heap. */
public final class RealRequests {
    private RealRequests() {}

    public static void main(String[] args) {
        int[] own = Paging.name(new int[8 * 1024], "own");
        int[] packed = new int[1100];
        String[] pointers = Paging.name(new String[8 * 1024], "pointers");
        Paging.name(new int[4], "tiny");
        Arrays.fill(pointers, "");
        Paging.measureCold(() -> {});
        try (Hold hold = VirtualMemory.lock(own, 0, 2048)) {
            System.out.println("locked " + VirtualMemory.resident(own) + " " + (hold != null));
        }
        VirtualMemory.willNeed(pointers);
        System.out.println("needed " + (VirtualMemory.resident(pointers).cardinality() >= 8));
        attempt(() -> VirtualMemory.lock(pointers).close());
        attempt(() -> VirtualMemory.protect(packed).close());
        Hold readOnly = VirtualMemory.protect(own);
        attempt(() -> own[0] = 1);
        readOnly.close();

        // Our own boxing and books must stay out, even where the JDK has called the program back.
        IntStream.range(0, 2).forEach(round -> System.out.println("fill " + fillReferences(own)));
    }

    private static long fillReferences(int[] array) {
        Paging.Code<RuntimeException> fill = () -> Arrays.fill(array, 7);
        return Paging.measure(fill).references();
    }

    private static void attempt(Runnable request) {
        try {
            request.run();
            System.out.println("done");
        } catch (RuntimeException e) {
            System.out.println(e.getMessage());
        }
    }
}
