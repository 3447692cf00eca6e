package dev.vmpager.internal.profile;

import dev.vmpager.internal.replay.Pass;
import dev.vmpager.internal.replay.ReferenceString;
import dev.vmpager.internal.saved.DataKey;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.trace.reduced.ReducedReader;
import dev.vmpager.internal.trace.reduced.Visit;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;

/** A run's result together with its reduced trace, which has been checked to be of that run. */
public final class ReducedRecording implements Closeable {
    private final SavedResult result;
    private final Path file;
    private final boolean isTemporary;
    private final ReferenceString faults;
    private final AtomicLong visitsRead = new AtomicLong();
    private List<ReducedReader.Walk> walks = List.of();
    private DistanceCounts distances = new DistanceCounts(1, walks);
    private List<DataKey> origins = List.of();
    private List<Long> collectionTimes = List.of();

    private ReducedRecording(SavedResult result, Path file, boolean isTemporary) {
        this.result = result;
        this.file = file;
        this.isTemporary = isTemporary;
        faults = new ReferenceString(
                Integer.highestOneBit(result.page()), Runtime.getRuntime().maxMemory() / 6);
    }

    /** Reads a trace, reducing it first if it is whole, or throws a {@link BadInputException} that names it. */
    public static ReducedRecording open(SavedResult result, Path trace) throws IOException {
        boolean isWhole = !TraceFile.isReduced(trace);
        ReducedRecording recording =
                new ReducedRecording(result, isWhole ? Files.createTempFile("vmpager-", ".vmt") : trace, isWhole);
        try {
            if (isWhole) {
                TraceFile.reduce(trace, recording.file);
            }
            recording.load();
            return recording;
        } catch (BadInputException e) {
            recording.close();
            throw new BadInputException(
                    String.valueOf(e.getMessage()).replace(recording.file.toString(), trace.toString()), e);
        }
    }

    private void load() {
        TraceFile.read(file, in -> {
            try (ReducedReader trace = new ReducedReader(in)) {
                TraceFile.checkHeader(trace.header, result);
                int pageShift = Integer.numberOfTrailingZeros(faults.pageSize());
                distances = new DistanceCounts(result.frames(), trace.walks);
                TraceFile.checkLength(
                        trace.read(
                                new Numbered(distances, visit -> faults.add(visit.address >>> pageShift, visit.kind))),
                        result);
                faults.finish();
                distances.endStage(result.total("references"));
                walks = trace.walks;
                origins = trace.tables.origins.stream().map(DataKey::of).toList();
                collectionTimes = trace.collectionTimes;
            }
        });
    }

    /** Reads the trace from its start, and gives each visit its page's id in {@link #faults}. */
    public void read(Visit.Listener listener) {
        Pass ids = faults.pass();
        TraceFile.read(file, in -> {
            try (ReducedReader trace = new ReducedReader(in)) {
                trace.read(new Numbered(listener, visit -> ids.next() ? ids.id() : 0));
            }
        });
    }

    /** How many times over the trace has been {@link #read}, once it is open. Any thread may ask. */
    public double readings() {
        return (double) visitsRead.get() / Math.max(1, faults.length()) - 1;
    }

    public SavedResult result() {
        return result;
    }

    /** The references that LRU faults on in the run's memory. */
    public ReferenceString faults() {
        return faults;
    }

    /** The times at which the garbage collector was found to have run. */
    public List<Long> collectionTimes() {
        return collectionTimes;
    }

    List<ReducedReader.Walk> walks() {
        return walks;
    }

    DistanceCounts distances() {
        return distances;
    }

    List<DataKey> origins() {
        return origins;
    }

    @Override
    public void close() throws IOException {
        try (faults) {
            if (isTemporary) {
                Files.deleteIfExists(file);
            }
        }
    }

    /** Gives each visit its page's id, and counts them. */
    private final class Numbered implements Visit.Listener {
        private final Visit.Listener listener;
        private final ToIntFunction<Visit> ids;
        private int uncounted;

        Numbered(Visit.Listener listener, ToIntFunction<Visit> ids) {
            this.listener = listener;
            this.ids = ids;
        }

        @Override
        public void arrived(Visit visit) {
            visit.pageId = ids.applyAsInt(visit);
            listener.arrived(visit);
            if (++uncounted == Short.MAX_VALUE) {
                visitsRead.addAndGet(uncounted);
                uncounted = 0;
            }
        }

        @Override
        public void left(Visit visit) {
            listener.left(visit);
        }

        @Override
        public void emptied() {
            listener.emptied();
        }

        @Override
        public boolean grown(int frames, long references) {
            return listener.grown(frames, references);
        }
    }
}
