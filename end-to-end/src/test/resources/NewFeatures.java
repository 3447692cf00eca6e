import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;

/** What JDK 25 has and 17 lacks, so it is compiled only when it is run. */
public class NewFeatures {
    static class Early {
        final int[] values;
        final long size;

        Early(int length) {
            values = new int[length];
            size = length;
            super();
        }
    }

    public static void main(String[] args) throws Throwable {
        int[] ints = new Early(5_000).values;
        Arrays.setAll(ints, i -> i * i);
        MemorySegment segment = MemorySegment.ofArray(ints);
        segment.set(ValueLayout.JAVA_LONG_UNALIGNED, 4_093, -1L);
        segment.asSlice(8_000, 5_000).fill((byte) 3);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment outside = arena.allocateFrom(ValueLayout.JAVA_INT, ints);
            MemorySegment.copy(outside, ValueLayout.JAVA_INT.withOrder(ByteOrder.BIG_ENDIAN), 0, ints, 100, 3_000);
            System.out.println("segment " + outside.mismatch(segment) + " "
                    + Arrays.hashCode(segment.toArray(ValueLayout.JAVA_INT)));
        }
        System.out.println("base " + (segment.heapBase().orElseThrow() == ints) + " " + segment.byteSize());

        int[] small = new int[64];
        long total = 0;
        for (int i = 0; i < 200_000; i++) {
            int[] target = i % 50 == 0 ? ints : small;
            IntVector vector =
                    IntVector.fromArray(IntVector.SPECIES_128, target, i % 60).add(i);
            vector.intoArray(target, i % 59);
            total = total * 31 + vector.lane(2);
        }
        System.out.println("vectors " + total + " " + Arrays.hashCode(ints));

        Linker linker = Linker.nativeLinker();
        MethodHandle memset = linker.downcallHandle(
                linker.defaultLookup().find("memset").orElseThrow(),
                FunctionDescriptor.ofVoid(ValueLayout.ADDRESS, ValueLayout.JAVA_INT, ValueLayout.JAVA_LONG),
                Linker.Option.critical(true));
        memset.invokeExact(segment.asSlice(12_000), 9, 6_000L);
        System.out.println("foreign " + Arrays.hashCode(ints) + " " + segment.getAtIndex(ValueLayout.JAVA_INT, 4_000));
    }
}
