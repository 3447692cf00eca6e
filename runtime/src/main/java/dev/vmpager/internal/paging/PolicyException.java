package dev.vmpager.internal.paging;

import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;

/** A replacement policy broke its contract, or failed. The message is one line that names the policy. */
public final class PolicyException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private PolicyException(String policy, String what) {
        super("the policy " + policy + " " + what);
    }

    /** Says what a policy threw, and from which of its own lines. */
    public static PolicyException thrownBy(Class<?> policy, Throwable thrown) {
        String where = "";
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (where.isEmpty() && frame.getClassName().startsWith(policy.getName())) {
                where = " in " + frame.getMethodName() + "(" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
            }
        }
        return new PolicyException(
                policy.getName(), "failed" + where + ": " + thrown.toString().replace('\n', ' '));
    }

    /** Returns {@code victim} if {@code policy} was allowed to choose it. */
    public static int checkVictim(ReplacementPolicy policy, Frames frames, int victim) {
        if (victim < 0
                || victim >= frames.count()
                || frames.isPinned(victim)
                || frames.page(victim) == Frames.NO_PAGE) {
            throw badVictim(policy, frames, victim);
        }
        return victim;
    }

    private static PolicyException badVictim(ReplacementPolicy policy, Frames frames, int victim) {
        String why;
        if (victim < 0 || victim >= frames.count()) {
            why = "which holds no page: victim() must return a frame from 0 to " + (frames.count() - 1);
        } else if (frames.page(victim) == Frames.NO_PAGE) {
            why = "which holds no page: a frame is empty from onEvict until onLoad";
        } else {
            why = "whose page " + frames.page(victim) + " is pinned";
        }
        return new PolicyException(policy.getClass().getName(), "chose frame " + victim + ", " + why);
    }
}
