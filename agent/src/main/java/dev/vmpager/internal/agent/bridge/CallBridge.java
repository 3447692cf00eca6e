package dev.vmpager.internal.agent.bridge;

import dev.vmpager.internal.agent.hooks.Blame;
import dev.vmpager.internal.agent.hooks.RunConstants;
import dev.vmpager.internal.agent.load.MissedClasses;
import dev.vmpager.internal.sites.BlindSpot;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.StackGuard;
import jdk.internal.vm.annotation.DontInline;

/** Calls from the application into the JDK, and the JVM's housekeeping. */
public final class CallBridge {
    private CallBridge() {}

    /** Begins the call that {@link Actor#call} describes. Returns the enclosing call, for {@link #leave}. */
    @DontInline
    public static int enter(int call) {
        if (MissedClasses.suspected) {
            RunConstants.TRANSFORMER.missed.catchUp();
        }
        Actor actor = Actor.current();
        int enclosing = actor.call;
        actor.call = call;
        return enclosing;
    }

    /** The same for a library's call under the real layout, which leaves the user's line in charge. */
    @DontInline
    public static int enterFromLibrary(int call) {
        return enter(Blame.forLibrarysCall(Actor.current().call, call));
    }

    /** Begins a call during which the JDK is not counted. Returns the enclosing call, for {@link #leave}. */
    @DontInline
    public static int mute() {
        Actor actor = Actor.currentIfAny();
        return actor == null ? 0 : actor.mute();
    }

    /** An exception skips this. That is harmless, as every call sets the state that it needs. */
    @DontInline
    public static void leave(int enclosing) {
        Actor actor = Actor.currentIfAny();
        if (actor != null) {
            actor.call = enclosing;
        }
    }

    @DontInline
    public static boolean isCounting() {
        return RunConstants.isCounting();
    }

    /** A call in the middle stops the compiler from fusing a chain of appends, which would drop their accesses. */
    @DontInline
    public static void keepBuilder() {}

    /** A method with {@code bytes} of code is starting. */
    @DontInline
    public static void fetch(int site, int bytes) {
        RunConstants.CODE.fetch(RunConstants.siteOf(site), bytes);
    }

    /** The program is about to use the {@link BlindSpot} with this ordinal. */
    public static void blind(int spot) {
        RunConstants.BLIND_SPOTS.use(spot);
    }

    public static void beginHousekeeping() {
        Actor.current().housekeeping++;
    }

    /** If there is no stack to call a transformer with, the JVM prints a complaint. So overflow here instead. */
    public static void beginLoading() {
        StackGuard.checkDeep();
        beginHousekeeping();
    }

    public static void endHousekeeping() {
        Actor.current().housekeeping--;
    }
}
