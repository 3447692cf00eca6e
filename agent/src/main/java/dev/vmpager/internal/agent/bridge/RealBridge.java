package dev.vmpager.internal.agent.bridge;

import dev.vmpager.internal.agent.hooks.RealArrayHooks;
import dev.vmpager.internal.agent.hooks.RealHooks;
import dev.vmpager.internal.agent.hooks.TaskHooks;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.paging.tables.Access;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** What only the real layout's rewriting calls. Each {@code site} is encoded as {@link Mode} describes. */
public final class RealBridge {
    private RealBridge() {}

    /** Comes before {@code getfield}, which will throw if it must. */
    @DontInline
    public static void reading(@Nullable Object object, int site) {
        RealHooks.field(object, Access.READ, site);
    }

    /** Comes after {@code putfield}. */
    @DontInline
    public static void wrote(Object object, int site) {
        RealHooks.field(object, Access.WRITE, site);
    }

    /** Comes after {@code getstatic}. */
    @DontInline
    public static void readStatic(int site) {
        RealHooks.staticField(Access.READ, site);
    }

    /** Comes after {@code putstatic}. */
    @DontInline
    public static void wroteStatic(int site) {
        RealHooks.staticField(Access.WRITE, site);
    }

    /** Comes before a cast, a lock or anything else that reads an object's header. */
    @DontInline
    public static void inspecting(@Nullable Object object, int site) {
        RealHooks.header(object, site);
    }

    /** Comes before {@code aaload}, which will throw if it must. */
    @DontInline
    public static void loading(@Nullable Object array, int index, int site) {
        RealArrayHooks.pointer(array, index, Access.READ, site);
    }

    /** Comes after {@code aastore}. */
    @DontInline
    public static void stored(Object array, int index, int site) {
        RealArrayHooks.pointer(array, index, Access.WRITE, site);
    }

    /** Comes before {@code arraylength}. */
    @DontInline
    public static void measuring(@Nullable Object array, int site) {
        RealArrayHooks.length(array, site);
    }

    /** Comes as soon as a constructor may use its object. */
    @DontInline
    public static void constructing(Object object, int site) {
        RealHooks.constructing(object, site);
    }

    /** Comes after the JDK has allocated an array. */
    @DontInline
    public static void allocated(Object array, int site) {
        RealHooks.allocated(array, site);
    }

    /** Comes after a raw access to an object or, with none, to native memory. */
    @DontInline
    public static void reachedBytes(@Nullable Object base, long offset, long bytes, int access, int site) {
        RealHooks.bytes(base, offset, bytes, access, site);
    }

    /** Comes after the JDK has zeroed the memory of a new direct buffer or segment. */
    @DontInline
    public static void zeroedNative(long address, long bytes, int site) {
        RealHooks.zeroedNative(address, bytes, site);
    }

    /** Comes after a native has used part of an array. */
    @DontInline
    public static void reachedElements(@Nullable Object array, long index, long count, int access, int site) {
        RealHooks.elements(array, index, count, access, site);
    }

    /** Comes as a task is handed to a pool. */
    @DontInline
    public static void forking(Object task) {
        TaskHooks.forking(task);
    }

    /** Comes before one of the JDK's parallel tasks runs. Returns the enclosing call, to be left afterwards. */
    @DontInline
    public static int enterTask() {
        return TaskHooks.enterTask();
    }

    /** Whether a fill or a copy is worth its detour. */
    @DontInline
    public static boolean isLarge(@Nullable Object array, int newLength) {
        return RealHooks.isLarge(array, newLength);
    }
}
