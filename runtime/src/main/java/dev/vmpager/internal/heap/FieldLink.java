package dev.vmpager.internal.heap;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A field instruction, resolved.
 *
 * @param offset the field's distance from its object's address
 * @param slot its raw offset in the real object
 * @param width the bytes of its value that the store holds
 * @param staticsOf the class that declares it, if it is static
 */
record FieldLink(
        int offset,
        long slot,
        int width,
        @Nullable Carrier carrier,
        @Nullable WeakReference<Class<?>> staticsOf) {
    /** For a field that could not be found. The instruction itself will report that. */
    static final FieldLink MISSING = new FieldLink(0, 0, 0, null, null);
}
