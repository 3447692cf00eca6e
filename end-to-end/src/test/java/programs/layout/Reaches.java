package programs.layout;

import dev.vmpager.Paging;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Reaches a mebibyte in each of the ways that bytecode does not show, and prints the faults on old memory that each takes
 * from cold memory. Run it with {@code offheap=off}, so that its arrays are the JVM's own.
 */
@SuppressWarnings({
    "ReturnValueIgnored",
    "CheckReturnValue",
    "EqualsIncompatibleType",
    "UndefinedEquals",
    "IsInstanceIncompatibleType"
})
public final class Reaches {
    private static final int BYTES = 1 << 20;

    /** 64 bytes, with a compressed pointer to its class. */
    public static final class Cell {
        public int value;
        public long a;
        public long b;
        public long c;
        public long d;
        public long e;
        public long f;
    }

    private Reaches() {}

    private static void report(String name, Paging.Code<Throwable> code) throws Throwable {
        for (int i = 0; i < 3; i++) {
            code.run(); // links it
        }
        System.gc();
        var counts = Paging.measureCold(code);
        System.out.println(name + " " + (counts.faults() - counts.newMemoryFaults()));
    }

    public static void main(String[] args) throws Throwable {
        intrinsics();
        natives();
        indirectly();
    }

    private static void intrinsics() throws Throwable {
        byte[] bytes = new byte[BYTES];
        byte[] half = new byte[BYTES / 2];
        byte[] otherHalf = new byte[BYTES / 2];
        Object[] pointers = new Object[BYTES / 4];
        String text = "a".repeat(BYTES);
        BigInteger big = BigInteger.ONE.shiftLeft(8 * BYTES - 1);
        BitSet bits = new BitSet();
        bits.set(8 * BYTES - 1);
        Pattern pattern = Pattern.compile("[bc]");
        report("arraycopy", () -> System.arraycopy(half, 0, otherHalf, 0, half.length));
        report("equals", () -> Arrays.equals(half, otherHalf));
        report("fill", () -> Arrays.fill(bytes, (byte) 0));
        report("fill-pointers", () -> Arrays.fill(pointers, null));
        report("clone", () -> bytes.clone());
        report("copy-pointers", () -> Arrays.copyOf(pointers, pointers.length));
        report("index-of", () -> text.indexOf('b'));
        report("concatenation", () -> (text + bytes.length).length());
        report("regex", () -> pattern.matcher(text).find());
        report("digest", () -> MessageDigest.getInstance("MD5").digest(bytes));
        report("big-integer", () -> big.hashCode());
        report("bit-set", () -> bits.cardinality());
    }

    private static void natives() throws Throwable {
        byte[] bytes = new byte[BYTES];
        ByteBuffer direct = ByteBuffer.allocateDirect(BYTES);
        ByteBuffer halfDirect = ByteBuffer.allocateDirect(BYTES / 2);
        report("checksum", () -> new CRC32().update(bytes));
        report("direct-checksum", () -> new CRC32().update(direct.clear()));
        report("buffer-copy", () -> halfDirect.clear().put(bytes, 0, BYTES / 2));
        byte[] packed = new byte[4096];
        report("deflate", () -> {
            Deflater deflater = new Deflater();
            deflater.setInput(bytes);
            deflater.finish();
            deflater.deflate(packed);
            deflater.end();
        });
        report("write", () -> {
            try (FileOutputStream out = new FileOutputStream("data.bin")) {
                out.write(bytes);
            }
        });
        report("read", () -> {
            try (FileInputStream in = new FileInputStream("data.bin")) {
                in.read(bytes);
            }
        });
        try (FileChannel channel = FileChannel.open(Path.of("data.bin"))) {
            report("channel", () -> channel.read(direct.clear(), 0));
            ByteBuffer mapped = channel.map(FileChannel.MapMode.READ_ONLY, 0, BYTES);
            report("mapped", () -> mapped.hashCode());
        }
    }

    private static void indirectly() throws Throwable {
        int[] numbers = new int[BYTES / 4];
        Cell[] cells = Stream.generate(Cell::new).limit(BYTES / 68).toArray(Cell[]::new);
        List<Cell> list = new ArrayList<>(List.of(cells)) {};
        Field field = Cell.class.getField("value");
        VarHandle varHandle = MethodHandles.lookup().unreflectVarHandle(field);
        MethodHandle getter = MethodHandles.lookup().unreflectGetter(field);
        report("reflection", () -> {
            for (Cell cell : cells) {
                field.getInt(cell);
            }
        });
        report("var-handle", () -> {
            for (Cell cell : cells) {
                varHandle.getAndAdd(cell, 1);
            }
        });
        report("method-handle", () -> {
            for (Cell cell : cells) {
                getter.invoke(cell);
            }
        });
        report("identity-hash", () -> {
            for (Cell cell : cells) {
                System.identityHashCode(cell);
            }
        });
        report("typed-copy", () -> list.toArray(new Cell[0]));
        report(
                "class-test",
                () -> list.stream().filter(String.class::isInstance).count());
        report(
                "inherited-equals",
                () -> list.stream().filter(cell -> Objects.equals(cell, list)).count());
        report("reflected-array", () -> {
            for (int i = 0; i < numbers.length; i += 64) {
                Array.getInt(numbers, i);
            }
        });
        report("stream", () -> list.stream().mapToInt(cell -> cell.value).sum());
        report("primitive-stream", () -> Arrays.stream(numbers).sum());
        report("parallel-stream", () -> Arrays.stream(numbers).parallel().sum());
    }
}
