package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.sites.CallSites;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.StackGuard;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/** Under the real layout, finds the site to charge: the user's own line if one is calling, and otherwise the nearest. */
public final class Blame {
    private static final CallSites CALL_SITES = RunConstants.SITES.calls;

    private Blame() {}

    /** For an access by the instruction with this encoded number. */
    @DontInline
    static Site forAccess(int encoded, Actor actor) {
        Site instruction = RunConstants.siteOf(encoded);
        if (instruction.isUsers || actor.call == 0) {
            return instruction;
        }
        Site call = RunConstants.SITES.get(actor.call >>> 1);
        if (!call.isUsers) {
            return (encoded & Mode.OWN) != 0 ? instruction : call;
        }
        Site both = CALL_SITES.find(call, instruction);
        return both != null ? both : add(call, instruction, actor);
    }

    @DontInline
    private static Site add(Site call, Site instruction, Actor actor) {
        actor.housekeeping++;
        try {
            StackGuard.check();
            return CALL_SITES.add(call, instruction);
        } finally {
            actor.housekeeping--;
        }
    }

    /** The same for an allocation, where only the line matters. */
    @ForceInline
    static Site forAllocation(int encoded, Actor actor) {
        Site instruction = RunConstants.siteOf(encoded);
        if (instruction.isUsers || actor.call == 0) {
            return instruction;
        }
        Site call = RunConstants.SITES.get(actor.call >>> 1);
        return call.isUsers || (encoded & Mode.OWN) == 0 ? call : instruction;
    }

    /** What {@link Actor#call} becomes when a library makes a call: it keeps the user's line, if it has one. */
    @ForceInline
    public static int forLibrarysCall(int enclosing, int call) {
        boolean isForTheUser = enclosing != 0 && RunConstants.SITES.get(enclosing >>> 1).isUsers;
        return isForTheUser ? (enclosing & ~Actor.COUNTING) | (call & Actor.COUNTING) : call;
    }
}
