package dev.vmpager.internal.paging;

import dev.vmpager.policy.ReplacementPolicy;

/** A replacement policy broke its contract. */
public final class PolicyException extends RuntimeException {
    private static final long serialVersionUID = 1;

    PolicyException(ReplacementPolicy policy, String what) {
        super("the policy " + policy.getClass().getName() + " " + what);
    }
}
