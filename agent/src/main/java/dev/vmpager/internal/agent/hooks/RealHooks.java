package dev.vmpager.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.jvm.ObjectHeaders;
import dev.vmpager.internal.live.access.RealAccesses;
import dev.vmpager.internal.live.access.RealHits;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.real.RealField;
import dev.vmpager.internal.objects.real.RealLayout;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The accesses of the real layout. Each {@code site} is encoded as {@link Mode} describes: the application's own accesses
 * always count, and the JDK's while it works for a counted line. {@link Blame} says who is charged.
 */
public final class RealHooks {
    private RealHooks() {}

    @ForceInline
    static RealAccesses real() {
        return requireNonNull(RunConstants.REAL);
    }

    /** The thread's actor if an access at this site counts now, otherwise null. */
    @ForceInline
    static @Nullable Actor actorFor(int site) {
        return RunConstants.RUN.isPaused ? null : allocatorFor(site);
    }

    /** The same for a new object, whose line is wanted even while the run is paused. */
    @ForceInline
    private static @Nullable Actor allocatorFor(int site) {
        if ((site & Mode.OWN) == 0) {
            return RunConstants.countingActor();
        }
        Actor actor = Actor.current();
        return RunConstants.RUN.lock.admits(actor) ? actor : null;
    }

    @ForceInline
    static RealHits hits() {
        return requireNonNull(RunConstants.REAL_HITS);
    }

    /** Whether an access at this site does not count, given the current thread's actor. While the run is paused, the cache is empty. */
    @ForceInline
    static boolean isSkipped(int site, Actor actor) {
        return (site & Mode.OWN) == 0 && !actor.isCounting();
    }

    @ForceInline
    public static void field(@Nullable Object object, int access, int site) {
        Actor actor = Actor.favoured();
        if (object != null
                && !(actor.mayEnter()
                        && (isSkipped(site, actor)
                                || hits().field(object, ObjectHeaders.classOf(object), access, site, actor, false)))) {
            fieldSlowly(object, access, site);
        }
    }

    @DontInline
    private static void fieldSlowly(Object object, int access, int site) {
        Actor actor = actorFor(site);
        if (actor != null && !isCached(object, ObjectHeaders.classOf(object), access, site, actor)) {
            RealField field = linked(site, object, actor);
            if (field.offset() >= 0) {
                real().field(object, field.offset(), field.width(), access, site, Blame.forAccess(site, actor), actor);
            }
        }
    }

    /** Makes the reference if the cache knows whom to charge. */
    @DontInline
    private static boolean isCached(Object holder, int subject, int access, int site, Actor actor) {
        return hits().field(holder, subject, access, site, actor, true);
    }

    @ForceInline
    public static void staticField(int access, int site) {
        Actor actor = Actor.favoured();
        Site instruction = RunConstants.SITES.peek(site >>> Mode.BITS);
        Class<?> holder =
                instruction != null && instruction.link instanceof RealField field ? field.staticHolder() : null;
        if (holder == null
                || !(actor.mayEnter()
                        && (isSkipped(site, actor) || hits().field(holder, 0, access, site, actor, false)))) {
            staticFieldSlowly(access, site);
        }
    }

    @DontInline
    private static void staticFieldSlowly(int access, int site) {
        Actor actor = actorFor(site);
        if (actor != null) {
            RealField field = linked(site, null, actor);
            Class<?> holder = field.staticHolder();
            if (holder != null && !isCached(holder, 0, access, site, actor)) {
                real().staticField(holder, field, access, site, Blame.forAccess(site, actor), actor);
            }
        }
    }

    @ForceInline
    private static RealField linked(int site, @Nullable Object object, Actor actor) {
        Site instruction = RunConstants.siteOf(site);
        return instruction.link instanceof RealField known
                ? known
                : RealField.link(instruction, object, RunConstants.RECORDS, actor);
    }

    @ForceInline
    public static void header(@Nullable Object object, int site) {
        Actor actor = Actor.favoured();
        if (object != null
                && !(actor.mayEnter()
                        && (isSkipped(site, actor)
                                || hits().field(
                                                object,
                                                ObjectHeaders.classOf(object),
                                                Access.READ,
                                                site,
                                                actor,
                                                false)))) {
            headerSlowly(object, site);
        }
    }

    @DontInline
    private static void headerSlowly(Object object, int site) {
        Actor actor = actorFor(site);
        // A stand-in's own header is no part of the program.
        if (actor != null
                && !isCached(object, ObjectHeaders.classOf(object), Access.READ, site, actor)
                && ElementType.primitiveLength(object) != 0) {
            real().header(object, site, Blame.forAccess(site, actor), actor);
        }
    }

    /** An object is charged to the line whose {@code new} is in progress or, if none is known, to its constructor. */
    @ForceInline
    public static void constructing(Object object, int site) {
        Actor actor = (site & Mode.OWN) != 0 ? allocatorFor(site) : actorFor(site);
        if (actor != null) {
            real().allocated(object, actor.isCounting() ? RunConstants.caller() : RunConstants.siteOf(site), actor);
        }
    }

    /** The JDK has allocated an array, with any arrays that it already holds. */
    public static void allocated(Object array, int site) {
        Actor actor = actorFor(site);
        if (actor != null) {
            real().allocated(array, Blame.forAllocation(site, actor), actor);
            if (array instanceof Object[] rows && rows.length > 0 && rows[0] != null) {
                for (Object row : rows) {
                    allocated(row, site);
                }
            }
        }
    }

    static void cloned(Object original, Object copy, int site) {
        Actor actor = (site & Mode.MIRRORS) == 0 ? null : actorFor(site);
        if (actor != null && copy != original) {
            real().cloned(original, copy, Blame.forAllocation(site, actor), actor);
        }
    }

    /** Elements have been copied between two real arrays. */
    static void copied(Object from, int fromIndex, Object to, int toIndex, int length, int site) {
        Actor actor = (site & Mode.MIRRORS) == 0 ? null : actorFor(site);
        if (actor != null) {
            ElementType type = ElementType.of(from);
            int shift = RealLayout.shiftOf(type);
            real().copy(
                            from,
                            type.base + ((long) fromIndex << shift),
                            to,
                            type.base + ((long) toIndex << shift),
                            (long) length << shift,
                            Blame.forAccess(site, actor),
                            actor);
            if (from instanceof Object[] elements
                    && !to.getClass().isInstance(from)) { // the JVM checks each one's class
                for (int i = 0; i < length; i++) {
                    header(elements[fromIndex + i], site);
                }
            }
        }
    }

    /** What a raw access does to a stand-in has been counted already, by the code that performed it. */
    @ForceInline
    public static void bytes(@Nullable Object base, long offset, long bytes, int access, int site) {
        int length = ElementType.lengthOf(base);
        if (bytes <= 0 || (length == 0 && !(base instanceof Object[]))) {
            return;
        }
        Actor actor = Actor.favoured();
        if (!(actor.mayEnter()
                && (isSkipped(site, actor) || hits().bytes(base, length, offset, bytes, access, site, actor)))) {
            bytesSlowly(base, offset, bytes, access, site);
        }
    }

    @DontInline
    private static void bytesSlowly(@Nullable Object base, long offset, long bytes, int access, int site) {
        Actor actor = actorFor(site);
        if (actor != null) {
            Site charged = Blame.forAccess(site, actor);
            real().range(base, offset, bytes, access, charged, actor);
            real().remember(base, site, charged, actor);
        }
    }

    /** The JDK has zeroed the native memory that it has just allocated. */
    public static void zeroedNative(long address, long bytes, int site) {
        Actor actor = actorFor(site);
        if (actor != null) {
            real().allocatedNative(address, bytes, Blame.forAllocation(site, actor), actor);
        }
    }

    public static void elements(@Nullable Object array, long index, long count, int access, int site) {
        if (array != null) {
            ElementType type = ElementType.of(array);
            int shift = RealLayout.shiftOf(type);
            bytes(array, type.base + (index << shift), count << shift, access, site);
        }
    }

    /** Whether a fill, a copy or a new array could involve a whole page or an off-heap array. */
    public static boolean isLarge(@Nullable Object array, int newLength) {
        long mostBytes = (long) Math.max(RunConstants.lengthOf(array), newLength) * Long.BYTES;
        return mostBytes >= Math.min(RunConstants.SETTINGS.page(), RunConstants.SETTINGS.offheap());
    }
}
