package dev.vmpager.internal.replay;

import dev.vmpager.internal.policies.NextUse;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Sizes;
import dev.vmpager.internal.trace.TraceReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** The future of a live run, taken from the trace of an identical earlier one and checked at every reference. */
public final class RecordedFuture implements NextUse {
    private static final String CAUSES = "; opt needs the same program, input and options, on one thread";

    private final ReferenceString string;
    private final Pass expected;
    private final NextUse future;
    private final Consumer<String> stop;
    private long references;
    private boolean ended;

    /**
     * Reads a trace into temporary files, which leaves the heap to the program, or throws {@link BadInputException}.
     *
     * @param stop ends the run, saying how it has departed from the trace
     */
    public RecordedFuture(InputStream trace, int pageSize, Consumer<String> stop) throws IOException {
        this.stop = stop;
        string = new ReferenceString(pageSize, 0);
        try (TraceReader reader = new TraceReader(trace)) {
            if (reader.header().pageSize() != pageSize) {
                throw new BadInputException("the trace was recorded with pages of "
                        + Sizes.format(reader.header().pageSize()) + ", and this run's are " + Sizes.format(pageSize));
            }
            while (reader.next()) {
                string.reference(reader.address(), reader.width(), reader.kind());
            }
            if (reader.isCut()) {
                throw new BadInputException("the trace was cut short, so it does not hold the whole future");
            }
        }
        string.finish();
        expected = string.pass();
        future = string.future();
    }

    @Override
    public long after(long page) {
        if (ended) {
            return NEVER;
        }
        references++;
        if (!expected.next()) {
            stop.accept("the run has diverged from the trace, which ends after " + (references - 1) + " references"
                    + CAUSES);
        } else if (string.page(expected.id()) != page) {
            stop.accept("the run has diverged from the trace: reference " + references + " is to page " + page
                    + ", not page " + string.page(expected.id()) + CAUSES);
        }
        return future.after(page);
    }

    /** Checks that the run has come to the end of the trace. What daemon threads do afterwards is not checked. */
    public void end() {
        if (references < string.length()) {
            stop.accept("the run has diverged from the trace: it ended after " + references + " references of "
                    + string.length() + CAUSES);
        }
        ended = true;
    }
}
