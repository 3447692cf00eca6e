package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** The field accesses of the JDK's collections, which are charged to the application's call, and constructors. */
public final class FieldHooks {
    private FieldHooks() {}

    @ForceInline
    public static void access(@Nullable Object object, int access, int site) {
        Actor actor = Actor.favoured();
        if (actor.mayEnter()) {
            if (!actor.isCounting()) {
                return;
            }
            Site instruction = RunConstants.SITES.peek(site);
            Site charged = RunConstants.SITES.peek(actor.call >>> 1);
            if (object != null
                    && instruction != null
                    && charged != null
                    && RunConstants.QUICK.field(object, access, instruction, charged, actor)) {
                return;
            }
        }
        accessSlowly(object, access, site);
    }

    @DontInline
    private static void accessSlowly(@Nullable Object object, int access, int site) {
        Actor actor = RunConstants.countingActor();
        if (object != null && actor != null) {
            RunConstants.FIELDS.access(
                    object, access, RunConstants.SITES.get(site), RunConstants.SITES.get(actor.call >>> 1), actor);
        }
    }

    /** The allocating line is the call in progress. With none, the object gets its address when first touched. */
    @ForceInline
    public static void constructing(Object object) {
        Actor actor = Actor.current();
        if (actor.call != 0) {
            RunConstants.FIELDS.allocated(object, RunConstants.caller(), actor);
        }
    }
}
