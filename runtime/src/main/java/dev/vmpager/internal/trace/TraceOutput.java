package dev.vmpager.internal.trace;

import java.io.Closeable;
import java.io.IOException;

/** What a whole trace and a reduced one have alike. Sites and origins are numbered from 0 as they are added. */
public interface TraceOutput extends Closeable {
    int addSite(TraceSite site) throws IOException;

    int addOrigin(TraceOrigin origin) throws IOException;

    /** Says that memory was emptied before the references that follow. */
    void evictAll() throws IOException;

    /** Says that the garbage collector ran this many times before the references that follow. */
    void collections(long count) throws IOException;

    /** Marks the trace as whole. Without this, it reads as one that was cut short. */
    void finish() throws IOException;
}
