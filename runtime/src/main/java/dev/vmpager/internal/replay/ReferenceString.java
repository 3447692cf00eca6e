package dev.vmpager.internal.replay;

import static dev.vmpager.internal.replay.ChunkStore.CHUNK;

import dev.vmpager.internal.policies.NextUse;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.trace.ReferenceKind;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * A trace cut into pages of one size and kept for any number of passes, at four bytes a reference. One thread adds the
 * references and calls {@link #finish}; others may read behind it as it goes.
 */
public final class ReferenceString implements ReferenceSink, Closeable {
    /** What a distinct page may cost, in this string and in the passes over it. */
    private static final int HEAP_BYTES_PER_PAGE = 128;

    private static final int MAX_PAGES = 1 << 28;

    private static final int MAX_TICKS = 1 << 20;
    private static final int NO_PROCESS = -1;

    private final int pageSize;

    /** Only if the size is a power of two; a shift is much quicker than a division. */
    private final int pageShift;

    private final long heapBytes;
    private final ChunkStore chunks;
    private final PageIds ids;
    private int[] filling = new int[CHUNK];
    private int filled;
    private int process = NO_PROCESS;
    private final List<Long> ticks = new ArrayList<>();

    // What readers may see, under this object's monitor.
    private long length;
    private long[] pagerNumbers = new long[0];
    private final NavigableSet<Long> coldStarts = new TreeSet<>();
    private boolean finished;
    private boolean closed;

    private final Object nextUsesLock = new Object();
    private @Nullable NextUses nextUses;

    /**
     * An empty string.
     *
     * @param pageSize in bytes; 1 for a trace of page numbers
     * @param heapBytes how much of it may stay on the heap, and as much again of its next uses; the rest goes to disk
     */
    public ReferenceString(int pageSize, long heapBytes) {
        this.heapBytes = heapBytes;
        this.pageSize = pageSize;
        pageShift = Integer.bitCount(pageSize) == 1 ? Integer.numberOfTrailingZeros(pageSize) : -1;
        chunks = new ChunkStore(heapBytes);
        ids = new PageIds((int) Math.min(MAX_PAGES, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_PAGE));
    }

    /** Adds one reference for each page that the bytes touch. */
    @Override
    public void reference(long address, int width, int kind) {
        long page = pageShift >= 0 ? address >>> pageShift : Long.divideUnsigned(address, pageSize);
        add(page, kind);
        for (long beyond = address - page * pageSize + width - pageSize; beyond > 0; beyond -= pageSize) {
            add(++page, kind);
        }
    }

    @Override
    public void switchTo(int process) {
        this.process = process;
    }

    @Override
    public synchronized void tick() {
        if (ticks.size() == MAX_TICKS) {
            throw new BadInputException("it marks more than the limit of 1,048,576 ticks");
        }
        ticks.add(length + filled);
    }

    /** The number of references before each tick that the trace marks. The string must be finished. */
    public synchronized List<Long> ticks() {
        return List.copyOf(ticks);
    }

    @Override
    public synchronized void evictAll() {
        coldStarts.add(length + filled);
    }

    /** The first time from {@code time} on at which memory is emptied, among the references added so far. */
    synchronized long nextColdStart(long time) {
        Long next = coldStarts.ceiling(time);
        return next == null ? Long.MAX_VALUE : next;
    }

    /** Adds a reference to a page, and returns the page's id. */
    public int add(long page, int kind) {
        int id = ids.idOf(process == NO_PROCESS ? page : inProcess(page));
        filling[filled++] = id << ReferenceKind.BITS | kind;
        if (filled == CHUNK) {
            publish();
        }
        return id;
    }

    private long inProcess(long page) {
        if (page >>> PROCESS_SHIFT != 0) {
            throw new BadInputException("with processes, a page's number must be below 2^52, and "
                    + Long.toUnsignedString(page) + " is not");
        }
        return (long) process << PROCESS_SHIFT | page;
    }

    private synchronized void publish() {
        checkOpen();
        filling = chunks.put(Math.toIntExact(length / CHUNK), filling);
        length += filled;
        filled = 0;
        pagerNumbers = ids.pagerNumbers();
        notifyAll();
    }

    public synchronized void finish() {
        publish();
        finished = true;
    }

    /** Waits until there are more than {@code count} references, or there will be no more, and returns how many. */
    synchronized long awaitMoreThan(long count) {
        try {
            while (length <= count && !finished && !closed) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
        checkOpen();
        return length;
    }

    private void checkOpen() {
        if (closed) {
            throw new CancellationException("the reference string is closed");
        }
    }

    int[] chunk(int index, int[] spare) {
        return chunks.get(index, spare);
    }

    synchronized long[] pagerNumbers() {
        return pagerNumbers;
    }

    /** The references added so far, to within a chunk. It does not wait. */
    public synchronized long progress() {
        return length;
    }

    /** The number of references. It waits for {@link #finish}. */
    public long length() {
        return awaitMoreThan(Long.MAX_VALUE);
    }

    /** The number of distinct pages, whose ids count from 0 in order of first touch. It waits for {@link #finish}. */
    public int distinctPages() {
        length();
        return ids.size();
    }

    /** The page that has this id, unsigned. The string must be finished. */
    public long page(int id) {
        return ids.pages()[id];
    }

    public int pageSize() {
        return pageSize;
    }

    public Pass pass() {
        return new Pass(this);
    }

    /** Starts a pass that tells when each reference's page is next used. It waits for {@link #finish}. */
    public NextUse future() {
        synchronized (nextUsesLock) {
            if (nextUses == null) {
                nextUses = new NextUses(this, heapBytes, Integer.MAX_VALUE);
            }
            return nextUses.pass();
        }
    }

    /** Frees the storage. Passes that are under way end with an exception. */
    @Override
    public void close() throws IOException {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        synchronized (nextUsesLock) {
            try (chunks) {
                if (nextUses != null) {
                    nextUses.close();
                }
            }
        }
    }
}
