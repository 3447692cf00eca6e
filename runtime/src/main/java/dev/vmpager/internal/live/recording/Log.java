package dev.vmpager.internal.live.recording;

import dev.vmpager.internal.jvm.JvmThreads;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Origins;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.sites.Sites;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.StackGuard;
import dev.vmpager.internal.trace.ReferenceKind;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * What a recorder has yet to see, in a ring off the heap. An entry for a reference starts with three words:
 *
 * <pre>
 * | address                                                 |
 * | site (32)                  | origin (32)                |
 * | the log's own (38)  | width (24) | AMENDED | WRITTEN    |
 * </pre>
 *
 * <p>An amended read is a refresh, and an amended write is an allocation's.
 *
 * <p>A thread of the agent's own passes the entries on, so that the program need not wait for their encoding. If it falls
 * behind, or there is none, the program's thread does that itself.
 */
public abstract class Log implements Runnable {
    static final int BATCH = 1 << 13;
    static final int IDS = Long.BYTES;
    static final int SHAPE = 2 * Long.BYTES;
    static final int OWN_SHIFT = 26;

    private static final int WRITTEN = 1;
    private static final int AMENDED = 2;
    private static final int WIDTH_SHIFT = 2;
    private static final int WIDTH_MASK = (1 << 24) - 1;

    final ReferenceRecorder recorder;

    @Stable
    private final long entries;

    @Stable
    private final int capacity;

    @Stable
    private final int entryBytes;

    private final Sites sites;
    private final Origins origins;

    private volatile long published;
    private volatile long recorded;
    private volatile @Nullable Thread helper;
    /** Holds 1 while some thread is passing entries on. */
    private final int[] isRecording = new int[1];

    Log(ReferenceRecorder recorder, Sites sites, Origins origins, int batches, int words) {
        this.recorder = recorder;
        this.sites = sites;
        this.origins = origins;
        capacity = batches * BATCH;
        entryBytes = words * Long.BYTES;
        entries = RawMemory.allocatePages((long) capacity * entryBytes);
    }

    /** Has the recorder see every reference before this time. Until the next one, the caller may use it directly. */
    public abstract ReferenceRecorder flush(long time);

    /** The same, where memory has just been emptied or the run has ended. */
    public ReferenceRecorder flushEmptied(long time) {
        return flush(time);
    }

    /** The reference at this time, which is the latest, was a refresh or an allocation's write. */
    public abstract void amend(long time);

    /** Gives the recorder the entries from one position until another. */
    abstract void pass(long start, long end);

    @ForceInline
    final void putReference(long position, long address, int width, int access, long ids, long own) {
        put(position, 0, address);
        put(position, IDS, ids);
        put(position, SHAPE, own << OWN_SHIFT | width << WIDTH_SHIFT | (access == Access.WRITE ? WRITTEN : 0));
    }

    @ForceInline
    final void markAmended(long position) {
        put(position, SHAPE, word(position, SHAPE) | AMENDED);
    }

    /** Offers the entries before this position, and makes room for a batch after it. */
    @DontInline
    final void makeRoom(long position) {
        published = position;
        Thread waiting = helper;
        // A few batches at a time, as waking a thread takes as long as noting thousands of references.
        if (waiting != null && position - recorded >= 2 * BATCH) {
            JvmThreads.wake(waiting);
        }
        awaitRecorded(position + BATCH - capacity);
    }

    final void drain(long position) {
        published = position;
        awaitRecorded(position);
    }

    private void awaitRecorded(long position) {
        while (recorded < position) {
            if (isRecording[0] != 0 || !hasStackToRecord() || !recordBatch()) {
                JvmThreads.giveWay();
            }
        }
    }

    /** Near the end of the stack it leaves the work to the helper, so that recording does not make a program overflow sooner. */
    private boolean hasStackToRecord() {
        try {
            StackGuard.checkDeep();
            return true;
        } catch (StackOverflowError e) {
            Thread waiting = helper;
            if (waiting == null) {
                throw e;
            }
            JvmThreads.wake(waiting);
            return false;
        }
    }

    /** Returns false if another thread is at it. */
    private boolean recordBatch() {
        if (!RawMemory.compareAndSet(isRecording, ElementType.INT.base, Integer.BYTES, 0, 1)) {
            return false;
        }
        try {
            long end = Math.min(published, recorded + BATCH);
            if (end > recorded) {
                pass(recorded, end);
                recorded = end;
            }
        } finally {
            VarHandle.releaseFence();
            isRecording[0] = 0;
        }
        return true;
    }

    /** Makes the current thread the helper, for good. */
    @Override
    public final void run() {
        Actor.current().housekeeping++;
        helper = Thread.currentThread();
        while (true) {
            if (recorded == published || !recordBatch()) {
                JvmThreads.awaitWaking();
            }
        }
    }

    @ForceInline
    final void put(long position, int offset, long value) {
        RawMemory.put(null, entries + (position & (capacity - 1)) * entryBytes + offset, Long.BYTES, value);
    }

    @ForceInline
    final long word(long position, int offset) {
        return RawMemory.get(null, entries + (position & (capacity - 1)) * entryBytes + offset, Long.BYTES);
    }

    @ForceInline
    public final long address(long position) {
        return word(position, 0);
    }

    @ForceInline
    public final int siteId(long position) {
        return (int) (word(position, IDS) >>> Integer.SIZE);
    }

    public final Site site(long position) {
        return sites.get(siteId(position));
    }

    @ForceInline
    public final int originId(long position) {
        return (int) word(position, IDS);
    }

    public final Origin origin(long position) {
        return origins.get(originId(position));
    }

    /** The bytes from the address on that the access covers. Only those in the address's page were referenced. */
    @ForceInline
    public final int width(long position) {
        return (int) word(position, SHAPE) >>> WIDTH_SHIFT & WIDTH_MASK;
    }

    /** One of {@link ReferenceKind}. */
    @ForceInline
    public final int kind(long position) {
        boolean isWrite = (word(position, SHAPE) & WRITTEN) != 0;
        if ((word(position, SHAPE) & AMENDED) != 0) {
            return isWrite ? ReferenceKind.ALLOCATE : ReferenceKind.REFRESH;
        }
        return isWrite ? ReferenceKind.WRITE : ReferenceKind.READ;
    }
}
