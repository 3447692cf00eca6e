package dev.vmpager.internal.trace;

/** The memory that a trace was recorded with. Its addresses were laid out for this page size. */
public record TraceHeader(int pageSize, int frames, String policy) {}
