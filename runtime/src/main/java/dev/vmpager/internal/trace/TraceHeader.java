package dev.vmpager.internal.trace;

import dev.vmpager.internal.result.Layout;

/** The memory that a trace was recorded with. Its model addresses were laid out for this page size. */
public record TraceHeader(int pageSize, int frames, String policy, Layout layout) {
    public TraceHeader(int pageSize, int frames, String policy) {
        this(pageSize, frames, policy, Layout.MODEL);
    }
}
