package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.live.recording.Log;
import dev.vmpager.internal.live.recording.ReferenceLog;
import dev.vmpager.internal.live.recording.VisitLog;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceOrigin;
import dev.vmpager.internal.trace.TraceOutput;
import dev.vmpager.internal.trace.TraceSink;
import dev.vmpager.internal.trace.TraceSite;
import dev.vmpager.internal.trace.TraceWriter;
import dev.vmpager.internal.trace.reduced.ReducedWriter;
import dev.vmpager.internal.trace.reduced.Reducer;
import dev.vmpager.internal.trace.visits.Departure;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a live run's trace. If it cannot go on, the program does, and the trace reads as one that was cut short. */
public final class TraceRecorder {
    private static final int MOST_UNLOADED = 1 << 14;

    private final TraceOutput writer;
    private final Departure departure = new Departure();
    private final int pageSize;
    private final boolean isReal;
    // For each of the run's ids, one more than its number in the trace, or 0.
    private int[] sites = new int[1 << 14];
    private int[] origins = new int[1 << 8];
    /** The trace's numbers for the instructions of unloaded classes, for the same instructions in later ones. */
    private final Map<String, Integer> unloaded = new HashMap<>();

    private @Nullable Throwable failure;

    private TraceRecorder(TraceOutput writer, TraceHeader header) {
        this.writer = writer;
        pageSize = header.pageSize();
        isReal = header.layout() == Layout.REAL;
    }

    /** Starts a whole trace. The stream must be one that an interrupt does not close, as a file channel's is. */
    public static TraceRecorder whole(OutputStream out, TraceHeader header) throws IOException {
        rehearse(new TraceWriter(OutputStream.nullOutputStream(), header));
        return new TraceRecorder(new TraceWriter(out, header), header);
    }

    /** The same for a reduced one. */
    static TraceRecorder reduced(OutputStream out, TraceHeader header) throws IOException {
        rehearse(new Reducer(OutputStream.nullOutputStream(), new TraceHeader(header.pageSize(), 1, "")));
        return new TraceRecorder(new Reducer(out, header), header);
    }

    /** The same for one that is given a {@link VisitLog}. */
    static TraceRecorder ofVisits(OutputStream out, TraceHeader header) throws IOException {
        rehearse(new Reducer(OutputStream.nullOutputStream(), new TraceHeader(header.pageSize(), 1, "")));
        return new TraceRecorder(new ReducedWriter(out, header), header);
    }

    /** Loads the classes that recording needs, which must not happen under the pager's lock. */
    private static void rehearse(TraceSink trial) throws IOException {
        try (trial) {
            Place place = new Place("", "", 0, "");
            int origin = trial.addOrigin(new TraceOrigin(place, "", DataKind.OFF_HEAP));
            trial.reference(0, 1, ReferenceKind.READ, trial.addSite(new TraceSite(place, true, null)), origin);
            trial.finish();
        }
    }

    void record(ReferenceLog log, long start, long end) {
        try {
            TraceSink sink = (TraceSink) writer;
            for (long i = start; i < end && failure == null; i++) {
                sink.thread(log.thread(i));
                sink.reference(log.address(i), width(log, i), log.kind(i), site(log, i), origin(log, i));
            }
        } catch (IOException | OutOfMemoryError | StackOverflowError e) {
            failure = e;
        }
    }

    void record(VisitLog log, long start, long end) {
        try {
            ReducedWriter reduced = (ReducedWriter) writer;
            for (long i = start; i < end && failure == null; i++) {
                record(log, i, reduced);
            }
        } catch (IOException | OutOfMemoryError | StackOverflowError e) {
            failure = e;
        }
    }

    private void record(VisitLog log, long i, ReducedWriter into) throws IOException {
        int type = log.type(i);
        if (type == VisitLog.LEFT) {
            log.read(i, departure);
            into.left(departure);
            return;
        }
        into.setTime(log.time(i));
        if (type == VisitLog.HIT) {
            into.hit(log.address(i), width(log, i), log.kind(i), site(log, i), origin(log, i), log.weight(i));
        } else if (type == VisitLog.FAULT) {
            into.fault(log.address(i), width(log, i), log.kind(i), site(log, i), origin(log, i), log.weight(i));
        } else if (type == VisitLog.GROWTH) {
            into.grow((int) log.address(i));
        }
    }

    void evictedAll() {
        try {
            if (failure == null) {
                writer.evictAll();
            }
        } catch (IOException | OutOfMemoryError | StackOverflowError e) {
            failure = e;
        }
    }

    void collected(long count) {
        try {
            if (failure == null) {
                writer.collections(count);
            }
        } catch (IOException | OutOfMemoryError | StackOverflowError e) {
            failure = e;
        }
    }

    private int width(Log log, long index) {
        return Math.min(log.width(index), pageSize - ((int) log.address(index) & (pageSize - 1)));
    }

    private int site(Log log, long index) throws IOException {
        int id = log.siteId(index);
        return id < sites.length && sites[id] != 0 ? sites[id] - 1 : add(log.site(index));
    }

    private int origin(Log log, long index) throws IOException {
        int id = log.originId(index);
        return id < origins.length && origins[id] != 0 ? origins[id] - 1 : add(log.origin(index));
    }

    private int add(Site site) throws IOException {
        sites = withRoomFor(site.id, sites);
        Integer earlier = unloaded.isEmpty() ? null : unloaded.get(keyOf(site));
        int number = earlier != null
                ? earlier
                : writer.addSite(new TraceSite(
                        site.place(), site.isUsers || !isReal, site.inside == null ? null : site.inside.place()));
        sites[site.id] = number + 1;
        return number;
    }

    private int add(Origin origin) throws IOException {
        origins = withRoomFor(origin.id, origins);
        int number = writer.addOrigin(new TraceOrigin(origin.site.place(), origin.type(), origin.kind, origin.name));
        origins[origin.id] = number + 1;
        return number;
    }

    void forget(List<Site> dropped) {
        for (Site site : dropped) {
            if (site.id < sites.length && sites[site.id] != 0) {
                if (unloaded.size() < MOST_UNLOADED) {
                    unloaded.put(keyOf(site), sites[site.id] - 1);
                }
                sites[site.id] = 0;
            }
        }
    }

    private static String keyOf(Site site) {
        return site.method.className() + " " + site.method.name() + " " + site.line + " " + site.instruction + " "
                + (site.field == null ? "" : site.field.name()) + (site.inside == null ? "" : " " + keyOf(site.inside));
    }

    private static int[] withRoomFor(int id, int[] numbers) {
        return id < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * id);
    }

    void finish() {
        try (writer) {
            if (failure == null) {
                writer.finish();
            }
        } catch (IOException | OutOfMemoryError e) {
            failure = failure == null ? e : failure;
        }
    }

    /** Why the trace is not whole, or null if it is. */
    public @Nullable String failure() {
        if (failure instanceof IOException e) {
            return BadInputException.reason(e);
        }
        return failure == null ? null : "the " + (failure instanceof OutOfMemoryError ? "heap" : "stack") + " was full";
    }
}
