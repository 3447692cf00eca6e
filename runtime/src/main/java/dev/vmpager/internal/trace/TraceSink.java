package dev.vmpager.internal.trace;

import java.io.IOException;

/** Takes every reference of a run. */
public interface TraceSink extends TraceOutput {
    /** Says which thread makes the references that follow. */
    void thread(long id) throws IOException;

    /** Adds a reference, of a {@link ReferenceKind}, to {@code width} bytes of one page. */
    void reference(long address, int width, int kind, int site, int origin) throws IOException;
}
