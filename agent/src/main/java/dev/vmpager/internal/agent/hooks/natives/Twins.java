package dev.vmpager.internal.agent.hooks.natives;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.agent.hooks.RunConstants;
import dev.vmpager.internal.agent.load.Fatal;
import dev.vmpager.internal.agent.rewrite.calls.NativeWrapper;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import jdk.internal.vm.annotation.DontInline;

/** Gives a stand-in a real array, for code that cannot be made to honour it. */
public final class Twins {
    private Twins() {}

    /** The real array that holds this stand-in's values from now on. */
    public static Object of(Object standIn) {
        Region region = requireNonNull(RunConstants.STAND_INS.findEmpty(standIn));
        Object twin = region.twin();
        if (twin != null) {
            return twin;
        }
        Actor actor = Actor.current();
        actor.housekeeping++;
        try {
            twin = RunConstants.TRANSFERS.moveToHeap(standIn, region, RunConstants.caller());
            Site site = region.origin().site;
            RunConstants.WARNINGS.add("A " + region.origin().type() + " allocated at " + site.method.className() + "."
                    + site.method.name() + ":" + site.line
                    + " moved to the heap for native or unrewritten code, whose accesses to it are not counted.");
            return twin;
        } finally {
            actor.housekeeping--;
        }
    }

    /** The array, or its twin if the method that called the bridge was itself called by an application's native. */
    @DontInline
    public static Object ifCallerIsNative(Object array) {
        Actor actor = Actor.current();
        if (actor.nativeCalls == 0 || RunConstants.STAND_INS.findEmpty(array) == null) {
            return array;
        }
        actor.housekeeping++;
        try {
            StackTraceElement[] stack = new Throwable().getStackTrace();
            int caller = 3; // under this method, the bridge's and the one that is returning
            return stack.length > caller && stack[caller].getMethodName().startsWith(NativeWrapper.PREFIX)
                    ? of(array)
                    : array;
        } finally {
            actor.housekeeping--;
        }
    }

    /** Stops the program because the method that called the bridge was given a stand-in. */
    public static void refuse() {
        Actor.current().housekeeping++;
        StackTraceElement[] stack = new Throwable().getStackTrace();
        StackTraceElement method = stack[2]; // under this method and the bridge's
        Fatal.stop(method.getClassName() + "." + method.getMethodName()
                + " is too large to rewrite and was given an off-heap array; run with offheap=off");
    }
}
