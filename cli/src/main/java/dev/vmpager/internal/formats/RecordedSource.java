package dev.vmpager.internal.formats;

import dev.vmpager.internal.replay.ReferenceSink;
import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceReader;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;

/** A trace that vmpager recorded. */
final class RecordedSource implements Source {
    private final TraceReader reader;
    private final Consumer<String> warnings;

    RecordedSource(TraceReader reader, Consumer<String> warnings) {
        this.reader = reader;
        this.warnings = warnings;
    }

    @Override
    public void read(ReferenceSink sink) throws IOException {
        reader.onEvictAll(sink::evictAll);
        try (reader) {
            while (reader.next()) {
                sink.reference(reader.address(), reader.width(), reader.kind());
            }
        }
        if (reader.isCut()) {
            warnings.accept(String.format(
                    Locale.US,
                    "the trace was cut short, as by a crash; its whole blocks hold %,d references",
                    reader.references()));
        }
    }

    @Override
    public String description() {
        return Format.VMPAGER.description();
    }

    @Override
    public boolean hasAddresses() {
        return true;
    }

    @Override
    public TraceHeader header() {
        return reader.header();
    }
}
