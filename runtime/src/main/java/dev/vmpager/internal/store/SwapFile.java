package dev.vmpager.internal.store;

import dev.vmpager.internal.jvm.MappedFiles;
import dev.vmpager.internal.paging.tables.PageTable;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Sizes;
import dev.vmpager.internal.threads.StackGuard;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Page-sized slots in a file that is mapped in segments as it grows. Only its owner can read the file, and the system
 * deletes it however the process ends: on Unix it has no name from the moment it is opened.
 */
public final class SwapFile implements AutoCloseable {
    public static final long NO_LIMIT = Long.MAX_VALUE;

    private static final int SEGMENT_SHIFT = 26;
    private static final long SEGMENT_BYTES = 1L << SEGMENT_SHIFT;
    private static final int GROWTH_BYTES = 256 << 10;

    private final Path folder;
    private final FileChannel channel;
    private final int pageShift;
    private final long limit;
    private final ByteBuffer zeros = ByteBuffer.allocateDirect(GROWTH_BYTES);
    /** Keeps the mappings alive. */
    private final List<MappedByteBuffer> mappings = new ArrayList<>();

    private long[] segments = new long[0];
    /** The disk has given us blocks for this much of the file. */
    private long reserved;

    private int[] freeSlots = new int[64];
    private int freeCount;
    /** Slots below this number have been used. Free ones are reused first, so it is also the peak. */
    private int highWater;
    /** The slots that are reserved for pages, which get their numbers at their first write-back all the same. */
    private long promised;

    /** Creates the file in {@code folder}, to hold at most {@code limit} bytes. */
    public SwapFile(Path folder, int pageSize, long limit) throws IOException {
        this.folder = folder;
        this.limit = limit;
        pageShift = Integer.numberOfTrailingZeros(pageSize);
        channel = open(folder);
        MappedFiles.ignoreInterrupts(channel);
        // Finds a useless folder now, and loads the classes that growing needs outside the fault path.
        reserve(Long.BYTES);
        channel.map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES);
    }

    private static FileChannel open(Path folder) throws IOException {
        Set<OpenOption> options = Set.of(
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        Path file = folder.resolve("vmpager-" + Long.toHexString(System.nanoTime()) + ".swap");
        if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return FileChannel.open(file, options);
        }
        return FileChannel.open(
                file, options, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }

    /** Returns an unused slot, or throws {@link SwapFullError}. */
    public int allocate() {
        if (freeCount > 0) {
            return freeSlots[--freeCount];
        }
        long end = (highWater + 1L) << pageShift;
        if (end > limit) {
            throw full("it has reached swap-limit=" + Sizes.format(limit));
        }
        if (highWater == PageTable.MAX_SLOTS) {
            throw full("it has as many pages as it can hold; raise page=");
        }
        if (end > reserved || end > segments.length * SEGMENT_BYTES) {
            grow(end);
        }
        return highWater++;
    }

    public void free(int slot) {
        if (freeCount == freeSlots.length) {
            freeSlots = Arrays.copyOf(freeSlots, 2 * freeCount);
        }
        freeSlots[freeCount++] = slot;
    }

    /** Makes sure that the disk has room for {@code slots} beyond those promised, or throws {@link SwapFullError}. */
    public void makeRoomFor(long slots) {
        long end = (promised + slots) << pageShift;
        if (end > limit) {
            throw full("it cannot reserve " + Sizes.format(slots << pageShift) + " more within swap-limit="
                    + Sizes.format(limit));
        }
        if (end > reserved) {
            StackGuard.checkDeep();
            try {
                reserve(end);
            } catch (IOException e) {
                throw diskFull(e);
            }
        }
    }

    /** Counts slots as in use from now on, or no longer if the number is negative. */
    public void promise(long slots) {
        promised += slots;
    }

    /** Where a slot is mapped. */
    public long address(int slot) {
        long position = (long) slot << pageShift;
        return segments[(int) (position >>> SEGMENT_SHIFT)] + (position & (SEGMENT_BYTES - 1));
    }

    public long bytesInUse() {
        return Math.max(promised, highWater - freeCount) << pageShift;
    }

    public long peakBytes() {
        return (long) highWater << pageShift;
    }

    private void grow(long end) {
        StackGuard.checkDeep();
        try {
            reserve(end);
            if (end > segments.length * SEGMENT_BYTES) {
                mapSegment();
            }
        } catch (IOException e) {
            throw diskFull(e);
        }
    }

    private SwapFullError diskFull(IOException e) {
        return full(BadInputException.reason(e) + " at " + Sizes.format(reserved) + "; free some room or set swap=");
    }

    /** Writes zeros, so that a full disk fails here and not as a bus error when a mapped page is first written. */
    private void reserve(long end) throws IOException {
        while (reserved < end) {
            zeros.clear()
                    .limit(
                            reserved == 0
                                    ? Long.BYTES
                                    : (int) Math.min(GROWTH_BYTES - reserved % GROWTH_BYTES, limit - reserved));
            reserved += channel.write(zeros, reserved);
        }
    }

    private void mapSegment() throws IOException {
        long[] more = Arrays.copyOf(segments, segments.length + 1);
        MappedByteBuffer mapping =
                channel.map(FileChannel.MapMode.READ_WRITE, segments.length * SEGMENT_BYTES, SEGMENT_BYTES);
        mappings.add(mapping);
        more[segments.length] = MappedFiles.address(mapping);
        segments = more;
    }

    private SwapFullError full(String why) {
        return new SwapFullError("vmpager: the swap file in " + folder + " is full: " + why);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
