package dev.vmpager.internal.trace.reduced;

import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceOrigin;
import dev.vmpager.internal.trace.TraceSink;
import dev.vmpager.internal.trace.TraceSite;
import dev.vmpager.internal.trace.visits.Bursts;
import dev.vmpager.internal.trace.visits.RecentPages;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Reduces a whole trace. It keeps only the faults and the evictions of an LRU memory of the header's size. Those give
 * LRU's exact faults in every larger memory, as the pages leave in the order that they have in its stack (Kaplan,
 * Smaragdakis and Wilson, "Flexible reference trace reduction for VM simulations", 2003).
 */
public final class Reducer implements TraceSink {
    private final ReducedWriter writer;
    private final RecentPages memory;
    private final Bursts bursts = new Bursts();
    private long time;

    public Reducer(OutputStream out, TraceHeader header) throws IOException {
        writer = new ReducedWriter(out, header);
        memory = new RecentPages(header.frames(), header.pageSize());
    }

    @Override
    public int addSite(TraceSite site) throws IOException {
        return writer.addSite(site);
    }

    @Override
    public int addOrigin(TraceOrigin origin) throws IOException {
        return writer.addOrigin(origin);
    }

    @Override
    public void thread(long id) {}

    @Override
    public void reference(long address, int width, int kind, int site, int origin) throws IOException {
        bursts.advance(time);
        int frame = memory.frameOf(address);
        if (frame == RecentPages.ABSENT) {
            boolean evicts = memory.isFull();
            frame = memory.admit(address, time);
            if (evicts) {
                writer.left(memory.departure);
            }
            writer.fault(address, width, kind, site, origin, bursts.weight);
            bursts.faulted(time);
        } else if (bursts.weight > 0) {
            writer.hit(address, width, kind, site, origin, bursts.weight);
        }
        memory.use(frame, address, width, time);
        writer.setTime(++time);
    }

    @Override
    public void evictAll() throws IOException {
        empty();
        writer.evictAll();
    }

    private void empty() throws IOException {
        for (int frame = 0, filled = memory.empty(); frame < filled; frame++) {
            memory.depart(frame);
            writer.left(memory.departure);
        }
    }

    @Override
    public void collections(long count) throws IOException {
        writer.collections(count);
    }

    @Override
    public void finish() throws IOException {
        empty();
        writer.finish();
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
