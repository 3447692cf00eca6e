package dev.vmpager.internal.objects.real;

import dev.vmpager.internal.jvm.HeapAddresses;
import dev.vmpager.internal.jvm.ObjectHeaders;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.objects.DataLayout;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Extent;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/**
 * The machine's addresses. Each kind of memory has a range of its own:
 *
 * <pre>
 * 0     off-heap arrays, in allocation order
 * 2^48  the heap, from its base
 * 2^49  native memory, by its own addresses
 * 2^50  code and mapped files
 * </pre>
 *
 * The pager's lock guards it.
 */
public final class RealLayout implements DataLayout {
    /** The values of the addresses from here to {@link #NATIVE_END} are where the JVM has them, and not in pages. */
    public static final long HEAP = 1L << 48;

    public static final long NATIVE_END = 1L << 50;

    private static final long NATIVE = 1L << 49;
    private static final int POINTER_SHIFT = Integer.numberOfTrailingZeros(RawMemory.pointerSize());

    /** Those whose numbers differ by this share a note of their last array, which at worst reads a header again. */
    private static final int INSTRUCTIONS = 1 << 17;

    private record HeapArray(long address, int length, int shift, Origin origin) implements Extent {
        @Override
        public boolean isInPages() {
            return false;
        }

        @Override
        public boolean ownsPages(int pageSize) {
            return false;
        }
    }

    @Stable
    public final HeapOrigins origins;

    @Stable
    private final HeapAddresses addresses = new HeapAddresses();

    @Stable
    private final long lastArrays = RawMemory.allocatePages((long) Long.BYTES * INSTRUCTIONS);

    private final JvmProbe jvm;
    private long collections;

    public RealLayout(JvmProbe jvm, HeapOrigins origins) {
        this.jvm = jvm;
        this.origins = origins;
        collections = jvm.collections();
        RawMemory.zero(null, lastArrays, (long) Long.BYTES * INSTRUCTIONS);
    }

    /** The address of an object's header. */
    @ForceInline
    public long addressOf(Object object) {
        return HEAP + addresses.of(object);
    }

    public static boolean isOnHeap(long address) {
        return address >= HEAP && address < NATIVE;
    }

    public static long nativeAddress(long address) {
        return NATIVE + (address & (NATIVE - 1));
    }

    /** The base-2 logarithm of an element's real size. */
    @ForceInline
    public static int shiftOf(ElementType type) {
        return type == ElementType.POINTER ? POINTER_SHIFT : type.shift;
    }

    /** What stands for an array in the {@link ChargeCache}: its class, unless it is long enough to have an origin of its own. */
    @ForceInline
    public static int subjectOf(Object array, int length, long address) {
        return length < KnownArrays.MIN_LENGTH ? ObjectHeaders.classOf(array) : ~(int) (address >>> 3);
    }

    /** Whether the array at this address is the one that the instruction with this encoded number used last. */
    @ForceInline
    public boolean isLastArray(int instruction, long address) {
        return RawMemory.get(null, lastArrayOf(instruction), Long.BYTES) == address;
    }

    @ForceInline
    public void setLastArray(int instruction, long address) {
        RawMemory.put(null, lastArrayOf(instruction), Long.BYTES, address);
    }

    @ForceInline
    private long lastArrayOf(int instruction) {
        int number = instruction >>> 2; // without the bits of its mode
        return lastArrays + (long) Long.BYTES * (number & (INSTRUCTIONS - 1));
    }

    /** A quick test, which is true after any collection that {@link #newCollections} has not yet told of. */
    @ForceInline
    public boolean mayHaveCollected() {
        return addresses.haveMoved();
    }

    /** The garbage collections since the last call. */
    public long newCollections() {
        addresses.renew();
        long before = collections;
        collections = jvm.collections();
        if (collections != before) {
            origins.charges.settle(); // another array may lie where a long one did
        }
        return collections - before;
    }

    @Override
    public Extent extentOf(Object array, Site toucher) {
        ElementType type = ElementType.of(array);
        int length = ElementType.lengthOf(array);
        Origin origin = origins.ofArray(array, length);
        return new HeapArray(addressOf(array) + type.base, length, shiftOf(type), origin);
    }

    @Override
    public boolean rename(Object array, String name) {
        origins.charges.settle();
        return origins.rename(array, name);
    }

    @Override
    public String whyNameless() {
        return "under layout=real nothing is kept for an array on the heap, unless it has " + KnownArrays.LONG
                + " elements or more.";
    }
}
