package dev.vmpager.internal.paging;

import dev.vmpager.internal.paging.io.PageWriter;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.policy.Frames;

/** The frame table as a replacement policy sees it. */
final class PolicyView implements Frames {
    private final FrameTable frames;
    private final PageWriter writer;

    PolicyView(FrameTable frames, PageWriter writer) {
        this.frames = frames;
        this.writer = writer;
    }

    @Override
    public int count() {
        return frames.count();
    }

    @Override
    public long page(int frame) {
        return frames.page(frame);
    }

    @Override
    public boolean isReferenced(int frame) {
        return frames.isReferenced(frame);
    }

    @Override
    public void clearReferenced(int frame) {
        frames.clearReferenced(frame);
    }

    @Override
    public boolean isDirty(int frame) {
        return frames.isDirty(frame);
    }

    @Override
    public void clean(int frame) {
        writer.writeBack(frame);
    }

    @Override
    public boolean isPinned(int frame) {
        return frames.isPinned(frame);
    }

    @Override
    public long now() {
        return frames.now;
    }
}
