package dev.vmpager.internal.heap;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import jdk.internal.vm.annotation.ForceInline;

/**
 * A field instruction, resolved.
 *
 * @param offset the field's distance from its object's address
 * @param slot its raw offset in the real object
 * @param width the bytes of its value that the store holds
 * @param staticsOf the class that declares it, if it is static
 * @param staticBlock the addresses of that class's statics, once it has some
 */
record FieldLink(
        int offset,
        long slot,
        int width,
        @Nullable Carrier carrier,
        @Nullable WeakReference<Class<?>> staticsOf,
        @Nullable Region staticBlock) {

    /** For a field that could not be found. The instruction itself will report that. */
    static final FieldLink MISSING = new FieldLink(-1, 0, 0, null, null, null);

    @ForceInline
    boolean isMissing() {
        return offset < 0;
    }

    /** The class that holds the field, if it is static and the class is still loaded. */
    @ForceInline
    @Nullable
    Class<?> staticHolder() {
        return staticsOf == null ? null : staticsOf.get();
    }

    FieldLink withStaticBlock(Region block) {
        return new FieldLink(offset, slot, width, carrier, staticsOf, block);
    }
}
