package dev.vmpager.internal.trace.reduced;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.trace.BlockWriter;
import dev.vmpager.internal.trace.EventOutput;
import dev.vmpager.internal.trace.TraceFormat;
import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceOrigin;
import dev.vmpager.internal.trace.TraceOutput;
import dev.vmpager.internal.trace.TraceSite;
import dev.vmpager.internal.trace.TraceTables;
import dev.vmpager.internal.trace.visits.Departure;
import dev.vmpager.internal.trace.visits.PageUse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Encodes a reduced trace: the faults and evictions of {@link RecentPages}, and the sums of the references in {@link Bursts}. */
public final class ReducedWriter implements TraceOutput {
    private static final int BLOCK_BYTES = 1 << 16;

    private final BlockWriter blocks;
    private final EventOutput events = new EventOutput();
    private final EventOutput record = new EventOutput();
    private final int pageSize;
    private final boolean isReal;
    private final Walks walks = new Walks();
    /** For each frame, the walk that fetched its page. */
    private @Nullable Gait[] fetchers;

    private int sites;
    private int origins;
    private int listedWalks;
    private long time;
    private long lastFaultTime;
    private int lastWalk = -1;
    private int lastLeft;
    private int filled;

    public ReducedWriter(OutputStream out, TraceHeader header) throws IOException {
        blocks = new BlockWriter(out, TraceFormat.REDUCED_VERSION);
        pageSize = header.pageSize();
        isReal = header.layout() == Layout.REAL;
        fetchers = new Gait[header.frames()];
        record.putNumber(isReal ? 1 : 0);
        TraceTables.writeHeader(header, record);
        putRecord(TraceFormat.HEADER_RECORD);
        endBlock();
    }

    @Override
    public int addSite(TraceSite site) throws IOException {
        TraceTables.writeSite(site, record);
        putRecord(TraceFormat.SITE_RECORD);
        return sites++;
    }

    @Override
    public int addOrigin(TraceOrigin origin) throws IOException {
        TraceTables.writeOrigin(origin, record);
        putRecord(TraceFormat.ORIGIN_RECORD);
        return origins++;
    }

    /** Says how many references came before whatever follows. */
    public void setTime(long references) {
        time = references;
    }

    /** Takes a hit that stands for {@code weight} of them. */
    public void hit(long address, int width, int kind, int site, int origin, int weight) {
        look(walks.of(site, origin).gait, address, width, kind, weight);
    }

    private void look(Gait gait, long address, int width, int kind, int weight) {
        gait.count(weight, readsLength(width) ? 0 : width);
        if (!readsLength(width)) {
            gait.moveTo(address, width, kind, pageSize);
        }
    }

    private boolean readsLength(int width) {
        return width == Layout.ARRAY_HEADER_BYTES && isReal;
    }

    /** Takes a fault, whose weight is 0 between bursts. If memory was full, a page has just {@link #left}. */
    public void fault(long address, int width, int kind, int site, int origin, int weight) throws IOException {
        Walks.Walk walk = walks.of(site, origin);
        if (weight > 0) {
            look(walk.gait, address, width, kind, weight);
        }
        if (walk.listedAs < 0) {
            addWalk(walk);
        }
        fetchers[filled < fetchers.length ? filled++ : lastLeft] = walk.gait;
        boolean hasMove = weight > 0 && !readsLength(width);
        Move step = hasMove ? walk.gait.step(width, pageSize) : Move.NONE;
        events.putByte(step.code
                | kind << ReducedFormat.KIND_SHIFT
                | (hasMove ? 0 : ReducedFormat.NO_MOVE)
                | (walk.listedAs != lastWalk ? ReducedFormat.WALK : 0));
        if (walk.listedAs != lastWalk) {
            events.putNumber(walk.listedAs);
        }
        events.putSigned(address - walk.lastFault);
        events.putNumber(time - lastFaultTime);
        if (step == Move.STRIDE) {
            events.putNumber(walk.gait.strideLength());
        }
        lastWalk = walk.listedAs;
        walk.lastFault = address;
        lastFaultTime = time;
        endBlockIfFull();
    }

    private void addWalk(Walks.Walk walk) throws IOException {
        walk.listedAs = listedWalks++;
        record.putNumber(walk.site);
        record.putNumber(walk.origin);
        putRecord(ReducedFormat.WALK_RECORD);
    }

    public void left(Departure page) throws IOException {
        requireNonNull(fetchers[page.frame]).fetched(PageUse.share(page.usedParts, pageSize));
        events.putByte(ReducedFormat.LEAVE);
        events.putSigned(page.frame - (long) lastLeft);
        events.putNumber(page.stay);
        events.putNumber(page.references);
        lastLeft = page.frame;
        endBlockIfFull();
    }

    /** Every page has {@link #left}. */
    @Override
    public void evictAll() throws IOException {
        filled = 0;
        putRecord(TraceFormat.EVICT_ALL_RECORD);
    }

    @Override
    public void collections(long count) throws IOException {
        record.putNumber(time);
        putRecord(TraceFormat.COLLECTION_RECORD);
    }

    /** Every page has {@link #left}. */
    @Override
    public void finish() throws IOException {
        evictAll();
        putSums();
        record.putNumber(time);
        putRecord(TraceFormat.END_RECORD);
        endBlock();
    }

    /** The memory has more frames from now on. What came before can be judged by itself, as it gets sums of its own. */
    public void grow(int frames) throws IOException {
        putSums();
        fetchers = Arrays.copyOf(fetchers, frames);
        record.putNumber(frames);
        record.putNumber(time);
        putRecord(ReducedFormat.GROWTH_RECORD);
    }

    private void putSums() throws IOException {
        for (Walks.Walk walk : walks.all()) {
            if (walk != null) {
                if (walk.listedAs < 0) {
                    addWalk(walk);
                }
                record.putNumber(walk.listedAs);
                walk.gait.writeSums(record);
                putRecord(ReducedFormat.SUMS_RECORD);
            }
        }
    }

    private void putRecord(int type) throws IOException {
        events.putByte(TraceFormat.RECORD);
        events.putNumber(type);
        events.putBytes(record.bytes, record.length);
        record.length = 0;
        endBlockIfFull();
    }

    private void endBlockIfFull() throws IOException {
        if (events.length >= BLOCK_BYTES) {
            endBlock();
        }
    }

    private void endBlock() throws IOException {
        blocks.write(events.bytes, events.length);
        events.length = 0;
    }

    @Override
    public void close() throws IOException {
        blocks.close();
    }
}
