package dev.vmpager.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.text.BadInputException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbered arrays of ints, kept on the heap up to a budget and in a temporary file past it. Threads may share it. */
final class ChunkStore implements Closeable {
    static final int CHUNK = 1 << 14;

    private static final int CHUNK_BYTES = CHUNK * Integer.BYTES;

    private final long chunksOnHeap;
    private final List<int @Nullable []> heap = new ArrayList<>();
    private final ByteBuffer transfer = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.nativeOrder());
    /** Not a channel, which an interrupt of a live run's thread would close. */
    private @Nullable RandomAccessFile file;

    private @Nullable File undeleted;

    ChunkStore(long heapBytes) {
        chunksOnHeap = heapBytes / CHUNK_BYTES;
    }

    /** Stores a chunk, and returns an array for the caller to fill next, which may be the same one. */
    synchronized int[] put(int index, int[] chunk) {
        if (index < chunksOnHeap) {
            while (heap.size() <= index) {
                heap.add(null);
            }
            heap.set(index, chunk);
            return new int[CHUNK];
        }
        transfer.asIntBuffer().put(chunk);
        try {
            seek(index).write(transfer.array());
        } catch (IOException e) {
            throw failed(e);
        }
        return chunk;
    }

    /** Returns a chunk, which must not be changed. It is read into {@code spare} if it is not on the heap. */
    synchronized int[] get(int index, int[] spare) {
        if (index < chunksOnHeap) {
            return requireNonNull(heap.get(index));
        }
        try {
            seek(index).readFully(transfer.array());
        } catch (IOException e) {
            throw failed(e);
        }
        transfer.asIntBuffer().get(spare);
        return spare;
    }

    private RandomAccessFile seek(int index) throws IOException {
        if (file == null) {
            File temporary = Files.createTempFile("vmpager-", ".references").toFile();
            file = new RandomAccessFile(temporary, "rw");
            // Where an open file can be deleted, not even a kill leaves it behind.
            undeleted = temporary.delete() ? null : temporary;
        }
        file.seek((index - chunksOnHeap) * CHUNK_BYTES);
        return file;
    }

    private static UncheckedIOException failed(IOException e) {
        return new UncheckedIOException(
                "cannot keep the references in " + System.getProperty("java.io.tmpdir") + ": "
                        + BadInputException.reason(e) + "; java -Djava.io.tmpdir=DIR chooses another folder",
                e);
    }

    @Override
    public synchronized void close() throws IOException {
        heap.clear();
        if (file != null) {
            file.close();
        }
        if (undeleted != null) {
            Files.deleteIfExists(undeleted.toPath());
        }
    }
}
