package dev.vmpager.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.agent.classfile.ClassRecords;
import dev.vmpager.internal.agent.load.Transformer;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.access.Allocations;
import dev.vmpager.internal.live.access.CodePages;
import dev.vmpager.internal.live.access.Elements;
import dev.vmpager.internal.live.access.Fields;
import dev.vmpager.internal.live.access.QuickHits;
import dev.vmpager.internal.live.access.RealAccesses;
import dev.vmpager.internal.live.access.RealHits;
import dev.vmpager.internal.live.access.Span;
import dev.vmpager.internal.live.access.Transfers;
import dev.vmpager.internal.live.access.UnsafeAccesses;
import dev.vmpager.internal.live.loops.Leases;
import dev.vmpager.internal.live.loops.Openings;
import dev.vmpager.internal.live.loops.Windows;
import dev.vmpager.internal.live.requests.PageRequests;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.StandIns;
import dev.vmpager.internal.objects.model.ClassLayouts;
import dev.vmpager.internal.objects.real.RealLayout;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.sites.BlindSpots;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.sites.Sites;
import dev.vmpager.internal.sites.Warnings;
import dev.vmpager.internal.threads.Actor;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** The one live run. Its parts are static and final so that the compiler treats them as constants. */
public final class RunConstants {
    private static final Installation INSTALLED = requireNonNull(Installation.installed);
    static final LiveRun RUN = INSTALLED.current().run();

    public static final StandIns STAND_INS = RUN.standIns;
    public static final Allocations ALLOCATIONS = INSTALLED.allocations();
    public static final RewriteContext REWRITING = INSTALLED.rewriting();
    public static final Transformer TRANSFORMER = INSTALLED.transformer();
    public static final Consumer<Object> MBEAN_SERVER_LISTENER = INSTALLED.mbeanServerListener();

    public static final BlindSpots BLIND_SPOTS = RUN.blindSpots;
    public static final CodePages CODE = new CodePages(RUN);

    public static final PageRequests PAGES = INSTALLED.current().pages();
    static final Sites SITES = RUN.sites;
    public static final Warnings WARNINGS = RUN.warnings;
    public static final ClassRecords RECORDS = INSTALLED.records();
    static final Elements ELEMENTS = new Elements(RUN);
    static final QuickHits QUICK = new QuickHits(RUN);
    public static final Leases LEASES = RUN.leases;
    static final Openings OPENINGS = RUN.openings;
    static final Windows WINDOWS = OPENINGS.windows;
    static final Fields FIELDS = new Fields(RUN, new ClassLayouts(INSTALLED.records()));
    static final UnsafeAccesses WORDS = new UnsafeAccesses(RUN);
    public static final Transfers TRANSFERS = new Transfers(RUN);

    /** Null under the model. */
    static final @Nullable RealAccesses REAL = RealAccesses.of(RUN);

    static final @Nullable RealHits REAL_HITS = RealHits.of(RUN);

    static final Settings SETTINGS = RUN.settings();

    /** For raw accesses on a thread that no application line has sent into the JDK. */
    private static final Site JDK_THREAD = SITES.standingFor("(JDK)", "(no application caller)");

    private RunConstants() {}

    @ForceInline
    public static Site siteOf(int encoded) {
        return SITES.get(encoded >>> Mode.BITS);
    }

    /** Whether the JDK's collections are now working for the application. */
    @ForceInline
    public static boolean isCounting() {
        return countingActor() != null;
    }

    /** The thread's actor if the JDK's collections are now working for the application, otherwise null. */
    @ForceInline
    static @Nullable Actor countingActor() {
        Actor actor = Actor.currentIfAny();
        return actor != null && actor.isCounting() && RUN.lock.admits(actor) ? actor : null;
    }

    /** Whether the instruction's accesses to mirrored data count now. */
    @ForceInline
    public static boolean mirrors(int encoded) {
        return (encoded & Mode.MIRRORS) != 0
                && ((encoded & Mode.OWN) != 0 ? RUN.lock.admits(Actor.current()) : isCounting());
    }

    /** The site that an instruction's accesses are charged to. */
    @ForceInline
    static Site charged(int encoded, Site instruction, Actor actor) {
        if (REAL != null) {
            return Blame.forAccess(encoded, actor);
        }
        return (encoded & Mode.OWN) != 0 || actor.call == 0 ? instruction : SITES.get(actor.call >>> 1);
    }

    /** The same, or null if finding out would take a call. */
    @ForceInline
    static @Nullable Site chargedQuickly(int encoded, Actor actor) {
        if (REAL != null) {
            return actor.mayEnter() ? Blame.forAccess(encoded, actor) : null;
        }
        return SITES.peek((encoded & Mode.OWN) != 0 || actor.call == 0 ? encoded >>> Mode.BITS : actor.call >>> 1);
    }

    static Site charged(int encoded) {
        return charged(encoded, siteOf(encoded), Actor.current());
    }

    /** The site that an allocation is listed under. */
    public static Site allocating(int encoded) {
        return REAL != null ? Blame.forAllocation(encoded, Actor.current()) : siteOf(encoded);
    }

    /** Has an array instruction remember its array. Threads may race here: a memo is checked when it is used. */
    @ForceInline
    static void remember(Site instruction, @Nullable Region region) {
        if (instruction.link != region) {
            instruction.link = region;
        }
    }

    /** Forgets the off-heap arrays that are garbage. */
    public static void collect() {
        RUN.collect();
    }

    /** The application's call that is in progress. */
    public static Site caller() {
        int call = Actor.current().call;
        return call == 0 ? JDK_THREAD : SITES.get(call >>> 1);
    }

    /** The bytes of an array from an element on, which are paged whether it is a stand-in or real. */
    @DontInline
    public static Span paged(Object array, int index) {
        Region region = STAND_INS.find(array);
        long offset = (long) index << shiftOf(ElementType.of(array));
        return region != null ? Span.stored(array, region, offset) : Span.onHeap(array, offset);
    }

    /** The same, but paged only if it is a stand-in. */
    @DontInline
    static Span pagedIfStandIn(Object array, int index) {
        return STAND_INS.find(array) != null
                ? paged(array, index)
                : Span.unpagedArray(array, (long) index << ElementType.of(array).shift);
    }

    /** The base-2 logarithm of an element's size in the address space. */
    static int shiftOf(ElementType type) {
        return REAL == null ? type.shift : RealLayout.shiftOf(type);
    }

    /** The length that the program sees, or -1 if the object is no array. */
    @DontInline
    public static int lengthOf(@Nullable Object array) {
        Region region = STAND_INS.find(array);
        return region != null ? region.length : ElementType.lengthOf(array);
    }
}
