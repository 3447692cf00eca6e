package dev.vmpager.lessons;

import dev.vmpager.memory.MappedArray;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

// read and write: vmpager run --frames 64 --io-lock on -- FileMapping.java read
// mapped: vmpager run --frames 64 -- FileMapping.java map
// compare: faults writeBacks ioLockedPages fileFaults fileWrites

/**
 * Mapped files.
 *
 * <p>The program changes ten bytes of a 4 MiB file. Reading the file into an array moves every page through memory and
 * swap, and locks pages while each transfer lasts. Mapping it fetches only the pages that are touched, and writes only
 * those back, to the file itself. Look for ten file faults and ten file writes.
 *
 * <p>Why must a page stay in its frame while a device writes into it?
 *
 * <p>What happens to a clean mapped page when it is evicted?
 */
public final class FileMapping {
    private static final int BYTES = 4 << 20;

    private FileMapping() {}

    public static void main(String[] args) throws IOException {
        Path path = Files.createTempFile("lesson", ".bin");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(BYTES);
            if (args.length > 0 && args[0].equals("map")) {
                try (MappedArray<byte[]> mapped = MappedArray.shared(path, byte[].class)) {
                    change(mapped.array());
                }
            } else {
                byte[] contents = new byte[BYTES];
                file.readFully(contents);
                change(contents);
                file.seek(0);
                file.write(contents);
            }
            file.seek(0);
            System.out.println("The file starts with " + file.read() + ".");
        } finally {
            Files.delete(path);
        }
    }

    private static void change(byte[] contents) {
        for (int i = 0; i < 10; i++) {
            contents[i * (BYTES / 10)] = 42;
        }
    }
}
