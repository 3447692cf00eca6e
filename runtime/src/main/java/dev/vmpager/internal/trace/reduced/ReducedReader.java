package dev.vmpager.internal.trace.reduced;

import static dev.vmpager.internal.trace.EventInput.malformed;

import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.trace.BlockReader;
import dev.vmpager.internal.trace.EventInput;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.TraceFormat;
import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceReader;
import dev.vmpager.internal.trace.TraceSite;
import dev.vmpager.internal.trace.TraceTables;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads what a {@link Reducer} wrote. A trace that is damaged or cut short is a {@link BadInputException}. */
public final class ReducedReader implements Closeable {
    /** The bytes that {@link #recognises} needs. */
    public static final int SIGNATURE_BYTES = Long.BYTES + Short.BYTES;

    private static final int MOST_GROWTH = 1 << 8;
    private static final Move[] STEPS = Move.values();

    /** One instruction's references to one data structure. Its gait is known only at the trace's end, or where memory grows. */
    public record Walk(TraceSite site, int origin, Gait gait) {}

    public final TraceHeader header;
    public final TraceTables tables = new TraceTables();
    public final List<Walk> walks = new ArrayList<>();
    public final List<Long> collectionTimes = new ArrayList<>();

    private final BlockReader blocks;
    private Visit[] frames = {};
    private EventInput events;
    private long[] lastFaults = new long[1 << 8];
    private long time;
    private int walk = -1;
    private int filled;
    private int present;
    private int lastLeft;
    private boolean ended;

    public ReducedReader(InputStream in) throws IOException {
        blocks = new BlockReader(in);
        events = nextBlock();
        if (events.getByte() != TraceFormat.RECORD || events.getNumber() != TraceFormat.HEADER_RECORD) {
            throw malformed("it does not start with a header");
        }
        EventInput record = events.getBytes();
        header = TraceTables.readHeader(record, record.getNumber() == 0 ? Layout.MODEL : Layout.REAL);
        addFrames(header.frames());
    }

    private void addFrames(int count) {
        Visit[] old = frames;
        frames = new Visit[count];
        Arrays.setAll(frames, frame -> frame < old.length ? old[frame] : new Visit());
    }

    /** Whether a file that starts with these bytes is a reduced trace. */
    public static boolean recognises(byte[] start) {
        return start.length >= SIGNATURE_BYTES
                && TraceReader.recognises(start)
                && ByteBuffer.wrap(start).getChar(Long.BYTES) == TraceFormat.REDUCED_VERSION;
    }

    /** Reads to the end, unless the listener stops it, and returns the number of references that the whole trace had. */
    public long read(Visit.Listener listener) throws IOException {
        while (!ended) {
            int tag = nextTag();
            if (tag < ReducedFormat.LEAVE) {
                listener.arrived(readFault(tag, filled < frames.length ? filled++ : lastLeft));
            } else if (tag == ReducedFormat.LEAVE) {
                listener.left(readLeave());
            } else if (tag == TraceFormat.RECORD) {
                readRecord(events.getNumber(), events.getBytes(), listener);
            } else {
                throw malformed("it has an unknown event");
            }
        }
        return time;
    }

    private int nextTag() throws IOException {
        while (!events.hasMore()) {
            events = nextBlock();
        }
        return events.getByte();
    }

    private EventInput nextBlock() throws IOException {
        EventInput block = blocks.next();
        if (block == null) {
            throw new BadInputException("the trace was cut short");
        }
        return block;
    }

    private Visit readFault(int tag, int frame) {
        if ((tag & ReducedFormat.WALK) != 0 || walk < 0) {
            walk = events.getInt(0, walks.size() - 1, "a walk");
        }
        Visit visit = frames[frame];
        if (visit.isPresent) {
            throw malformed("a page arrives in a frame that is in use");
        }
        visit.isPresent = true;
        present++;
        lastFaults[walk] += events.getSigned();
        time += events.getNumber();
        visit.walk = walk;
        visit.address = lastFaults[walk];
        visit.time = time;
        visit.kind = tag >>> ReducedFormat.KIND_SHIFT & ReferenceKind.MASK;
        visit.hasMove = (tag & ReducedFormat.NO_MOVE) == 0;
        visit.step = STEPS[tag & ReducedFormat.STEP_MASK];
        visit.stride = visit.step == Move.STRIDE ? events.getNumber() : 0;
        return visit;
    }

    private Visit readLeave() {
        long frame = lastLeft + events.getSigned();
        if (frame < 0 || frame >= filled || !frames[(int) frame].isPresent) {
            throw malformed("a page leaves a frame that has none");
        }
        lastLeft = (int) frame;
        Visit visit = frames[lastLeft];
        visit.isPresent = false;
        present--;
        visit.lastUse = visit.time + events.getNumber();
        visit.references = events.getNumber();
        return visit;
    }

    private void readRecord(long type, EventInput record, Visit.Listener listener) {
        if (type == TraceFormat.SITE_RECORD) {
            tables.readSite(record);
        } else if (type == TraceFormat.ORIGIN_RECORD) {
            tables.readOrigin(record);
        } else if (type == ReducedFormat.WALK_RECORD) {
            addWalk(record);
        } else if (type == ReducedFormat.SUMS_RECORD) {
            readSums(record);
        } else if (type == ReducedFormat.GROWTH_RECORD) {
            addFrames(record.getInt(
                    frames.length + 1,
                    (int) Math.min(Integer.MAX_VALUE, (long) MOST_GROWTH * header.frames()),
                    "a number of frames"));
            ended = !listener.grown(frames.length, record.getNumber());
        } else if (type == TraceFormat.EVICT_ALL_RECORD) {
            if (present > 0) {
                throw malformed("memory is emptied before its pages have left");
            }
            filled = 0;
            listener.emptied();
        } else if (type == TraceFormat.COLLECTION_RECORD) {
            collectionTimes.add(record.getNumber());
        } else if (type == TraceFormat.END_RECORD) {
            time = record.getNumber();
            ended = true;
        } else if ((type & TraceFormat.ESSENTIAL) != 0) {
            throw new BadInputException("the trace needs a newer vmpager: it has a record of type " + type);
        }
    }

    /** The walk is replaced, so that a copy of the list keeps the sums that it had. */
    private void readSums(EventInput record) {
        int number = record.getInt(0, walks.size() - 1, "a walk");
        Gait gait = new Gait();
        gait.readSums(record);
        walks.set(number, new Walk(walks.get(number).site(), walks.get(number).origin(), gait));
    }

    private void addWalk(EventInput record) {
        walks.add(new Walk(
                tables.sites.get(record.getInt(0, tables.sites.size() - 1, "a site")),
                record.getInt(0, tables.origins.size() - 1, "an origin"),
                new Gait()));
        if (walks.size() > lastFaults.length) {
            lastFaults = Arrays.copyOf(lastFaults, 2 * walks.size());
        }
    }

    @Override
    public void close() throws IOException {
        blocks.close();
    }
}
