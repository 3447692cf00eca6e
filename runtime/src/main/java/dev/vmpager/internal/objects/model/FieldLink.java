package dev.vmpager.internal.objects.model;

import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * A field instruction, resolved.
 *
 * @param offset the field's distance from its object's address
 * @param rawOffset its offset in the real object
 * @param width the bytes of its value that the store holds
 * @param staticsOf the class that declares it, if it is static
 */
public record FieldLink(
        int offset,
        long rawOffset,
        int width,
        @Nullable Carrier carrier,
        @Nullable WeakReference<Class<?>> staticsOf) {

    /** For a field that could not be found. The instruction itself will report that. */
    static final FieldLink MISSING = new FieldLink(-1, 0, 0, null, null);

    public boolean isMissing() {
        return offset < 0;
    }

    /** The class that holds the field, if it is static and the class is still loaded. */
    @ForceInline
    @Nullable
    public Class<?> staticHolder() {
        return staticsOf == null ? null : staticsOf.get();
    }

    /** Lets {@link QuickHits} serve the instruction. The caller holds the lock, and has found the field's holder. */
    public void copyTo(Site instruction, long holderAddress, Origin holderOrigin) {
        instruction.offset = staticsOf == null ? offset : holderAddress + offset;
        instruction.staticOrigin = staticsOf == null ? null : holderOrigin;
        instruction.rawOffset = (int) rawOffset;
        instruction.addressField = carrier == null ? 0 : (int) carrier.address();
        instruction.originField = carrier == null ? 0 : (int) carrier.origin();
        instruction.width = width;
    }
}
