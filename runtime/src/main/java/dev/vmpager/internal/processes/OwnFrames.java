package dev.vmpager.internal.processes;

import dev.vmpager.policy.Frames;

/** Memory as one process's policy sees it: the frames of the others look empty. */
final class OwnFrames implements Frames {
    private final Frames all;
    private final int[] owners;
    private final int process;

    OwnFrames(Frames all, int[] owners, int process) {
        this.all = all;
        this.owners = owners;
        this.process = process;
    }

    @Override
    public int count() {
        return all.count();
    }

    @Override
    public long page(int frame) {
        return owners[frame] == process ? all.page(frame) : NO_PAGE;
    }

    @Override
    public boolean isReferenced(int frame) {
        return owners[frame] == process && all.isReferenced(frame);
    }

    @Override
    public void clearReferenced(int frame) {
        if (owners[frame] == process) {
            all.clearReferenced(frame);
        }
    }

    @Override
    public boolean isDirty(int frame) {
        return owners[frame] == process && all.isDirty(frame);
    }

    @Override
    public void clean(int frame) {
        if (owners[frame] == process) {
            all.clean(frame);
        }
    }

    @Override
    public boolean isPinned(int frame) {
        return owners[frame] == process && all.isPinned(frame);
    }

    @Override
    public long now() {
        return all.now();
    }
}
