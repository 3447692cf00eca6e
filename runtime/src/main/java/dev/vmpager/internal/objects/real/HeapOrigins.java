package dev.vmpager.internal.objects.real;

import dev.vmpager.internal.jvm.ObjectHeaders;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.sites.ChargeCache;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Origins;
import dev.vmpager.internal.sites.Site;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Names the data on the heap without keeping anything for an object. Its allocating line is known in two cases: while
 * only one instruction has allocated objects of one of the program's classes, and for long arrays. Anything else
 * is named by its type. The pager's lock guards it.
 */
public final class HeapOrigins {
    @Stable
    private final TypeTable types;

    private final KnownArrays arrays = new KnownArrays();
    private final Origins origins;
    private final JvmProbe jvm;
    private final Site nowhere;

    /** It must be settled whenever some data comes to have another origin. */
    final ChargeCache charges;

    private @Nullable Origin nativeMemory;
    private boolean sawEveryAllocation = true;

    /** {@code nowhere} stands for the line of data whose line is not known. */
    public HeapOrigins(Origins origins, JvmProbe jvm, Site nowhere, ChargeCache charges) {
        this.charges = charges;
        this.origins = origins;
        types = new TypeTable(origins);
        this.jvm = jvm;
        this.nowhere = nowhere;
    }

    /** The program was running already, so any class may have objects from lines that were not seen. */
    public void arrivedLate() {
        sawEveryAllocation = false;
    }

    @ForceInline
    public Origin of(Object object) {
        return entryOf(object.getClass()).origin;
    }

    @ForceInline
    public Origin ofArray(Object array, int length) {
        KnownArrays.Entry known = length < KnownArrays.MIN_LENGTH ? null : arrays.find(array);
        return known != null ? known.origin : of(array);
    }

    public Origin ofStatics(Class<?> type) {
        TypeTable.Entry entry = entryOf(type);
        if (entry.statics == null) {
            entry.statics = origins.add(nowhere, type.getName(), DataKind.STATICS);
        }
        return entry.statics;
    }

    public Origin ofNativeMemory() {
        if (nativeMemory == null) {
            nativeMemory = origins.add(nowhere, "native memory", DataKind.NATIVE);
        }
        return nativeMemory;
    }

    /** The bytes that an object or an array takes. */
    public long sizeOf(Object object) {
        if (object.getClass().isArray()) {
            int length = ObjectHeaders.lengthOf(object);
            ElementType type = ElementType.of(object);
            return (type.base + ((long) length << RealLayout.shiftOf(type)) + Long.BYTES - 1) & -Long.BYTES;
        }
        TypeTable.Entry entry = entryOf(object.getClass());
        if (entry.size == 0) {
            entry.size = jvm.sizeOf(object);
        }
        return entry.size;
    }

    /** Records that {@code site} has allocated an object or an array, and returns the origin of that. */
    public Origin allocated(Object object, long bytes, Site site) {
        Class<?> type = object.getClass();
        TypeTable.Entry entry = entryOf(type);
        Origin origin = entry.lastAllocated;
        if (origin != null && origin.isAllocatedAt(site)) {
            origin.count++;
            origin.bytes += bytes;
        } else {
            origin = origins.allocate(site, type, DataKind.HEAP, bytes);
            entry.lastAllocated = origin;
        }
        if (entry.origin != origin) {
            attribute(entry, type, origin);
        }
        int length = type.isArray() ? ObjectHeaders.lengthOf(object) : 0;
        arrays.offer(object, length, bytes, origin);
        return origin;
    }

    /** The JDK's classes have objects that no counted line made, as has any class that was touched before it was allocated. */
    private void attribute(TypeTable.Entry entry, Class<?> type, Origin allocated) {
        boolean isFirst =
                sawEveryAllocation && !entry.wasAllocated && entry.byType.references == entry.referencesBefore;
        Origin next = isFirst && type.getClassLoader() != null ? allocated : entry.byType;
        if (entry.origin != next) {
            charges.settle();
            entry.origin = next;
        }
        entry.wasAllocated = true;
    }

    boolean rename(Object array, String name) {
        int length = ElementType.lengthOf(array);
        long bytes = sizeOf(array);
        KnownArrays.Entry known = length < KnownArrays.MIN_LENGTH ? null : arrays.find(array);
        if (known != null) {
            known.origin = origins.rename(known.origin, name, bytes);
            return true;
        }
        return length >= KnownArrays.LONG
                && arrays.add(array, origins.named(nowhere, array.getClass(), DataKind.BY_TYPE, name, bytes), true);
    }

    @ForceInline
    private TypeTable.Entry entryOf(Class<?> type) {
        TypeTable.Entry entry = types.find(type);
        return entry != null ? entry : add(type);
    }

    @DontInline
    private TypeTable.Entry add(Class<?> type) {
        return types.add(type, origins.add(nowhere, type.getName(), DataKind.BY_TYPE));
    }
}
