package dev.vmpager.internal.agent.rewrite.calls;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.jdk.Library;
import org.jspecify.annotations.Nullable;

/**
 * The JDK methods that the bridge performs itself when the application calls them: those that allocate arrays, which
 * may then be larger than the heap, and those that fill them, which is one reference a page.
 */
public enum Detour {
    FILL,
    COPY_OF,
    NEW_INSTANCE;

    static @Nullable Detour of(String owner, String name, String descriptor) {
        if (owner.equals("java/lang/reflect/Array")) {
            return name.equals("newInstance") ? NEW_INSTANCE : null;
        }
        if (!Library.isBulk(owner, name)) {
            return null;
        }
        return name.equals("fill") ? FILL : Descriptors.takesPrimitiveArray(descriptor) ? COPY_OF : null;
    }
}
