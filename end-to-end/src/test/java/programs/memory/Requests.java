package programs.memory;

import dev.vmpager.Paging;
import dev.vmpager.memory.Hold;
import dev.vmpager.memory.MappedArray;
import dev.vmpager.memory.VirtualMemory;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import programs.hazards.Show;

/** What a program can ask of a pager with 16 frames of 4 KiB, one labelled line each. */
public final class Requests {
    private static final int PAGE = 4096;

    private Requests() {}

    public static void main(String[] args) throws IOException {
        locks();
        hints();
        protection();
        mappings();
        transfers();
    }

    private static void locks() {
        byte[] bytes = new byte[32 * PAGE];
        try (Hold lock = VirtualMemory.lock(bytes, PAGE + 1, 3 * PAGE + 1)) {
            Arrays.fill(new byte[64 * PAGE], (byte) 1);
            System.out.println("locked " + VirtualMemory.resident(bytes));
            refuse("too much", () -> VirtualMemory.lock(bytes));
        }
        Arrays.fill(new byte[64 * PAGE], (byte) 1);
        System.out.println("unlocked " + VirtualMemory.resident(bytes));
        refuse("range", () -> VirtualMemory.lock(bytes, 5, 4));
    }

    private static void hints() {
        byte[] bytes = new byte[8 * PAGE];
        VirtualMemory.willNeed(bytes, 0, 4 * PAGE);
        System.out.println("needed " + VirtualMemory.resident(bytes));
        bytes[PAGE] = 5;
        VirtualMemory.doneWith(bytes, 1, 3 * PAGE + 1);
        System.out.println("done " + VirtualMemory.resident(bytes) + " " + bytes[PAGE]);
        VirtualMemory.doneWith(bytes);
        VirtualMemory.sequential(bytes);
        bytes[5 * PAGE]++;
        System.out.println("sequential " + VirtualMemory.resident(bytes));
    }

    private static void protection() {
        byte[] bytes = new byte[2 * PAGE];
        bytes[0] = 1;
        try (Hold readOnly = VirtualMemory.protect(bytes)) {
            refuse("store", () -> bytes[0] = 2);
            refuse("fill", () -> Arrays.fill(bytes, (byte) 2));
            refuse("copy", () -> System.arraycopy(bytes.clone(), 0, bytes, 0, bytes.length));
            refuse("buffer", () -> ByteBuffer.wrap(bytes).putLong(PAGE - 4, -1));
        }
        System.out.println("protected " + bytes[0]++ + " " + bytes[PAGE - 1] + " " + bytes[0]);
        refuse("small", () -> VirtualMemory.protect(new int[3]));
    }

    private static void mappings() throws IOException {
        Path file = Path.of("shared.bin");
        byte[] kept;
        try (MappedArray<byte[]> one = MappedArray.shared(file, byte[].class, 3 * PAGE - 1);
                MappedArray<byte[]> other = MappedArray.shared(file, byte[].class)) {
            byte[] first = one.array();
            byte[] second = other.array();
            first[0] = 7;
            System.out.println("second mapping faults "
                    + Paging.measure(() -> second[1] = second[0]).faults());
            System.arraycopy(first, 0, second, 1, first.length - 1);
            System.out.println("overlap " + first[2] + " " + first[3] + " " + first[PAGE + 1]);
            Arrays.fill(new byte[64 * PAGE], (byte) 1);
            System.out.println("evicted " + Files.readAllBytes(file)[2]);
            kept = first;
        }
        refuse("closed", () -> kept[0] = 1);
    }

    private static void transfers() throws IOException {
        byte[] sent = Arrays.copyOf(Show.noise(100 * PAGE, 1), 100 * PAGE);
        byte[] received = new byte[sent.length];
        try (FileOutputStream out = new FileOutputStream("transfer.bin")) {
            out.write(sent);
        }
        try (FileInputStream in = new FileInputStream("transfer.bin")) {
            System.out.println("transferred " + in.read(received) / PAGE + " " + Arrays.equals(sent, received));
        }
    }

    private static void refuse(String label, Runnable request) {
        try {
            request.run();
            System.out.println(label + " was allowed");
        } catch (RuntimeException e) {
            System.out.println(label + " " + e.getClass().getSimpleName());
        }
    }
}
