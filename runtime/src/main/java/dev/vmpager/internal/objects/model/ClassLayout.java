package dev.vmpager.internal.objects.model;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.objects.DeclaredField;
import dev.vmpager.internal.sites.FieldName;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a class's fields lie in the address space: no header, the superclass's fields first, then its own in the order
 * declared, each naturally aligned. Its statics form a block of their own by the same rule.
 */
public final class ClassLayout {
    /** The size of an instance, without padding at the end. */
    public final int size;

    public final int alignment;
    public final int staticSize;
    public final @Nullable Carrier carrier;

    private final List<DeclaredField> fields;
    private final int[] offsets;

    ClassLayout(@Nullable ClassLayout parent, List<DeclaredField> fields, @Nullable Carrier carrier) {
        this.fields = fields;
        this.carrier = carrier;
        offsets = new int[fields.size()];
        int end = parent == null ? 0 : parent.size;
        int widest = parent == null ? 1 : parent.alignment;
        int staticEnd = 0;
        for (int i = 0; i < offsets.length; i++) {
            int bytes = fields.get(i).size();
            offsets[i] = ((fields.get(i).isStatic() ? staticEnd : end) + bytes - 1) & -bytes;
            if (fields.get(i).isStatic()) {
                staticEnd = offsets[i] + bytes;
            } else {
                end = offsets[i] + bytes;
                widest = Math.max(widest, bytes);
            }
        }
        size = end;
        alignment = widest;
        staticSize = staticEnd;
    }

    /** Links to a field that {@code type}, the class of this layout, itself declares. Returns null if it does not. */
    @Nullable
    FieldLink link(Class<?> type, FieldName name) {
        boolean nameIsTaken = false;
        for (int i = 0; i < offsets.length; i++) {
            DeclaredField field = fields.get(i);
            if (!field.name().equals(name.name())) {
                continue;
            }
            if (field.descriptor().equals(name.descriptor())) {
                // Obfuscators give fields of different types one name, and the JVM finds only the first one's offset.
                long rawOffset = nameIsTaken ? RawMemory.NO_FIELD : RawMemory.fieldOffset(type, name.name());
                int width = rawOffset == RawMemory.NO_FIELD ? 0 : field.width();
                return field.isStatic()
                        ? new FieldLink(offsets[i], rawOffset, width, null, new WeakReference<>(type))
                        : new FieldLink(offsets[i], rawOffset, width, carrier, null);
            }
            nameIsTaken = true;
        }
        return null;
    }
}
