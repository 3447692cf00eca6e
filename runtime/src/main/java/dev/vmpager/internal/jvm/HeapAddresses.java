package dev.vmpager.internal.jvm;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Tells where an object is now. It stores the pointer in a holder, reads the field back as a number, and clears it. The
 * number is never followed, so a collection in between does no harm. One thread may use it at a time, and only under a
 * collector whose pointers are plain addresses.
 */
public final class HeapAddresses {
    private static final long POINTER = RawMemory.fieldOffset(Holder.class, "pointer");
    private static final long REFERENT = RawMemory.fieldOffset(Reference.class, "referent");
    private static final boolean COMPRESSED = RawMemory.pointerSize() == Integer.BYTES;
    private static final int RULER_BYTES = 256;
    private static final int RULERS = 9;
    private static final long HEAP_ALIGNMENT = 1 << 20;

    private static final class Holder {
        @SuppressWarnings("UnusedVariable") // reached by its offset
        @Nullable
        Object pointer;
    }

    /** The bytes that one step of a pointer stands for. */
    @Stable
    private final long scale;

    private final long base;

    /** An {@code Object}, because the compiler would read a field that it knows to be a pointer through a native call. */
    private Object holder = new Holder();

    private long holderPointer;

    /** A weak reference to garbage, without its type for the same reason. */
    private Object canary = new WeakReference<>(new Object());

    public HeapAddresses() {
        scale = COMPRESSED ? measureScale() : 1;
        holderPointer = pointerTo(holder);
        // A compressed pointer counts from a base that depends only on the heap's size. A full one moves with the
        // mapping, so it is counted from a point that is certainly below the heap and moves with it.
        base = COMPRESSED ? 0 : (holderPointer - 2 * Runtime.getRuntime().maxMemory()) & -HEAP_ALIGNMENT;
    }

    /** Arrays that are allocated one after another are neighbours, but for the few that a new buffer or a collection parts. */
    private long measureScale() {
        long closest = Long.MAX_VALUE;
        long previous = 0;
        for (int i = 0; i < RULERS; i++) {
            long pointer = pointerTo(new byte[RULER_BYTES]);
            if (i > 0 && pointer > previous) {
                closest = Math.min(closest, pointer - previous);
            }
            previous = pointer;
        }
        // An array takes its elements and a header: from 1 to 2 times its elements, whatever the alignment.
        long steps = 1;
        while (steps * closest <= RULER_BYTES) {
            steps *= 2;
        }
        return steps;
    }

    /** The distance from the heap's base to the object's header. */
    @ForceInline
    public long of(Object object) {
        return COMPRESSED ? pointerTo(object) * scale : pointerTo(object) - base;
    }

    /** The same for a reference's object, which this does not keep alive. */
    public long ofReferent(Object reference) {
        long bits = bitsAt(reference, REFERENT);
        return COMPRESSED ? bits * scale : bits - base;
    }

    @ForceInline
    private static long bitsAt(Object object, long offset) {
        return COMPRESSED
                ? RawMemory.get(object, offset, Integer.BYTES) & 0xFFFF_FFFFL
                : RawMemory.get(object, offset, Long.BYTES);
    }

    @ForceInline
    private long pointerTo(Object object) {
        Object probe = holder;
        RawMemory.putPointer(probe, POINTER, object);
        long bits = bitsAt(probe, POINTER);
        RawMemory.put(probe, POINTER, COMPRESSED ? Integer.BYTES : Long.BYTES, 0);
        return bits;
    }

    /** Whether the collector has run since {@link #renew}. The holder was new then, so nearly any collection moves it, and a full one that leaves it in place clears the canary. */
    @ForceInline
    public boolean haveMoved() {
        return pointerTo(holder) != holderPointer || bitsAt(canary, REFERENT) == 0;
    }

    /** Takes a new holder. Under G1 a store into a young object also costs a third of one into an old object. */
    public void renew() {
        canary = new WeakReference<>(new Object());
        holder = new Holder();
        holderPointer = pointerTo(holder);
    }
}
