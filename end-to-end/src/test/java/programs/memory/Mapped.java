package programs.memory;

import dev.vmpager.memory.MappedArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Mapped files. It prints the same without the agent, and leaves {@code unclosed.bin} for its exit to write. */
public final class Mapped {
    private Mapped() {}

    public static void main(String[] args) throws IOException {
        Path file = Path.of("numbers.bin");
        Files.deleteIfExists(file);
        try (MappedArray<int[]> mapped = MappedArray.shared(file, int[].class, 100_001)) {
            int[] numbers = mapped.array();
            Arrays.setAll(numbers, i -> i * 7919 % 100_003);
            Arrays.sort(numbers);
            mapped.sync();
            System.out.println(numbers.length + " " + intAt(file, 100_000) + " " + Files.size(file));
            int[] snapshot = numbers.clone();
            numbers[3] = -3;
            System.out.println(snapshot[3]);
        }
        try (MappedArray<int[]> own = MappedArray.copyOnWrite(file, int[].class)) {
            own.array()[4] = -4;
            System.out.println(Arrays.hashCode(own.array()) + " " + own.array()[3]);
        }
        System.out.println(intAt(file, 3) + " " + intAt(file, 4));
        try (MappedArray<double[]> empty = MappedArray.shared(Path.of("empty.bin"), double[].class, 0)) {
            System.out.println(empty.array().length);
        }
        Files.deleteIfExists(Path.of("unclosed.bin"));
        MappedArray.shared(Path.of("unclosed.bin"), byte[].class, 3).array()[1] = 9;
    }

    private static int intAt(Path file, int index) throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(file))
                .order(ByteOrder.nativeOrder())
                .getInt(index * Integer.BYTES);
    }
}
