package dev.vmpager.internal.agent.bridge;

import dev.vmpager.internal.agent.hooks.FieldHooks;
import dev.vmpager.internal.paging.tables.Access;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** The field instructions of the JDK's collections, and constructors. A {@code site} here is a plain site number. */
public final class FieldBridge {
    private FieldBridge() {}

    /** Comes before {@code getfield}, which will throw if it must. */
    @DontInline
    public static void reading(@Nullable Object object, int site) {
        FieldHooks.access(object, Access.READ, site);
    }

    /** Comes after {@code putfield}. */
    @DontInline
    public static void wrote(Object object, int site) {
        FieldHooks.access(object, Access.WRITE, site);
    }

    /** Comes as soon as a constructor may use its object. */
    @DontInline
    public static void constructing(Object object) {
        FieldHooks.constructing(object);
    }
}
