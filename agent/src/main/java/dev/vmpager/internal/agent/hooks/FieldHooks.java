package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.agent.rewrite.Mode;
import dev.vmpager.internal.paging.Access;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Field accesses. As in {@link ElementHooks}, a hit's code lives here and is not inlined. */
public final class FieldHooks {
    private FieldHooks() {}

    @DontInline
    public static void read(@Nullable Object object, int site) {
        if (object != null) {
            access(object, Access.READ, site);
        }
    }

    @DontInline
    public static void write(Object object, int site) {
        access(object, Access.WRITE, site);
    }

    @DontInline
    public static void accessStatic(int access, int site) {
        Actor actor = Actor.favoured();
        Site instruction = Live.SITES.peek(site >>> Mode.BITS);
        if (actor == null || instruction == null || !Live.QUICK.field(null, access, instruction, instruction, actor)) {
            accessStaticSlowly(access, site);
        }
    }

    @DontInline
    private static void accessStaticSlowly(int access, int site) {
        Live.FIELDS.accessStatic(access, Live.siteOf(site), Actor.current());
    }

    @ForceInline
    private static void access(Object object, int access, int site) {
        Actor actor = Actor.favoured();
        if (actor != null) {
            if (Live.isUncounted(site, actor)) {
                return;
            }
            Site instruction = Live.SITES.peek(site >>> Mode.BITS);
            Site charged = (site & Mode.OWN) != 0 ? instruction : Live.SITES.peek(actor.call >>> 1);
            if (instruction != null
                    && charged != null
                    && Live.QUICK.field(object, access, instruction, charged, actor)) {
                return;
            }
        }
        accessSlowly(object, access, site);
    }

    @DontInline
    private static void accessSlowly(Object object, int access, int site) {
        Actor actor = Live.actorIfCounted(site);
        if (actor != null) {
            Site instruction = Live.siteOf(site);
            Live.FIELDS.access(object, access, instruction, Live.charged(site, instruction, actor), actor);
        }
    }

    /** The allocating line is the call in progress. With none, the object gets its address when first touched. */
    @DontInline
    public static void constructing(Object object) {
        Actor actor = Actor.current();
        if (actor.call != 0) {
            Live.FIELDS.allocated(object, Live.caller(), actor);
        }
    }
}
