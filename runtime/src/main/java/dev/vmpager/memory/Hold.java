package dev.vmpager.memory;

/** A lock or a protection, which lasts until it is closed. */
public interface Hold extends AutoCloseable {
    /** Ends it. Closing it again does nothing. */
    @Override
    void close();
}
