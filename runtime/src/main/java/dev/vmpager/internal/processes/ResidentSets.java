package dev.vmpager.internal.processes;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.processes.ProcessRules.Scheme;
import dev.vmpager.policy.Frames;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which process owns each frame and when it last used it, and so which process has frames to give up. */
final class ResidentSets {
    private static final int NOBODY = -1;

    private final ProcessRules rules;
    private final Frames frames;
    private final ProcessTable table;
    private final Allocation allocation;
    private final int[] owners;
    /** When each frame was last used, in its owner's time. */
    private final long[] lastUses;

    ResidentSets(ProcessRules rules, Frames frames, ProcessTable table, Allocation allocation) {
        this.rules = rules;
        this.frames = frames;
        this.table = table;
        this.allocation = allocation;
        owners = new int[frames.count()];
        Arrays.fill(owners, NOBODY);
        lastUses = new long[frames.count()];
    }

    /** Memory as the policy of the process with this id sees it. */
    Frames framesOf(int id) {
        return new OwnFrames(frames, owners, id);
    }

    Process ownerOf(int frame) {
        return table.all[owners[frame]];
    }

    /** The reference that filled the frame has yet to be counted. */
    void add(Process owner, int frame) {
        owners[frame] = owner.id;
        lastUses[frame] = owner.references + 1;
        owner.evictable.add(frame);
        owner.peakResident = Math.max(owner.peakResident, ++owner.resident);
    }

    void remove(Process owner, int frame) {
        owner.toTrim = Math.max(0, owner.toTrim - 1);
        owner.evictable.remove(frame);
        owner.resident--;
        owners[frame] = NOBODY;
    }

    void use(Process owner, int frame) {
        lastUses[frame] = owner.references;
        if (!frames.isPinned(frame)) {
            owner.evictable.remove(frame);
            owner.evictable.add(frame);
        }
    }

    void pin(Process owner, int frame) {
        owner.evictable.remove(frame);
    }

    void unpin(Process owner, int frame) {
        lastUses[frame] = owner.references;
        owner.evictable.add(frame);
    }

    boolean isInWorkingSet(Process owner, int frame) {
        return owner.references - lastUses[frame] < rules.window();
    }

    /** Whether the scheme takes the process's least recently used frame, whatever its policy would choose. */
    boolean isTrimmed(Process process) {
        return process.toTrim > 0
                || (rules.scheme() == Scheme.WORKING_SET
                        && process.resident > rules.min()
                        && !isInWorkingSet(process, process.evictable.oldest()));
    }

    /** The process that must give up a frame whether or not any is free. */
    @Nullable
    Process donor() {
        for (Process process : table.all) {
            if (process.evictable.size() > 0 && (process.swappedOut || isTrimmed(process))) {
                return process;
            }
        }
        Process process = table.running();
        return process.evictable.size() > 0 && process.resident >= allocation.limit(process) ? process : null;
    }

    Process furthestOverQuota() {
        Process chosen = null;
        for (Process process : table.all) {
            if (process.evictable.size() > 0 && (chosen == null || excess(process) > excess(chosen))) {
                chosen = process;
            }
        }
        return requireNonNull(chosen);
    }

    private static int excess(Process process) {
        return process.admitted ? process.resident - process.quota : Integer.MAX_VALUE;
    }
}
