package dev.vmpager.internal.agent.bridge;

import dev.vmpager.internal.agent.hooks.FieldHooks;
import dev.vmpager.internal.paging.Access;
import org.jspecify.annotations.Nullable;

/** Field instructions. Each {@code site} is encoded as {@link Mode} describes. */
public final class FieldBridge {
    private FieldBridge() {}

    /** Comes before {@code getfield}, which will throw if it must. */
    public static void reading(@Nullable Object object, int site) {
        FieldHooks.read(object, site);
    }

    /** Comes after {@code putfield}. */
    public static void wrote(Object object, int site) {
        FieldHooks.write(object, site);
    }

    /** Comes after {@code getstatic}, which may have had to initialise the class. */
    public static void readStatic(int site) {
        FieldHooks.accessStatic(Access.READ, site);
    }

    /** Comes after {@code putstatic}. */
    public static void wroteStatic(int site) {
        FieldHooks.accessStatic(Access.WRITE, site);
    }

    /** Comes as soon as a constructor may use its object. */
    public static void constructing(Object object) {
        FieldHooks.constructing(object);
    }
}
