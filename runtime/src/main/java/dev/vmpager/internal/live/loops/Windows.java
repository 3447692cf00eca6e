package dev.vmpager.internal.live.loops;

import static dev.vmpager.internal.live.loops.Lane.ADDRESS;
import static dev.vmpager.internal.live.loops.Lane.FRAME;
import static dev.vmpager.internal.live.loops.Lane.HITS;
import static dev.vmpager.internal.live.loops.Lane.IN_FRAME;
import static dev.vmpager.internal.live.loops.Lane.LENGTH;
import static dev.vmpager.internal.live.loops.Lane.RAW_OFFSET;
import static dev.vmpager.internal.live.loops.Lane.WORDS;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.paging.Repeats;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.store.Translations;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Makes references through a {@link Lane}'s open windows. This is what is inlined in a loop. Each method either makes the whole
 * reference or none, and says which. None takes the lock: the lane's lease keeps the pages where they are.
 */
public final class Windows {
    /** What a load returns if it has done nothing. An element with these very bits takes the slow way. */
    public static final long MISS = -0x61C8_8647L;

    @Stable
    final Rows rows;

    @Stable
    private final Translations translations;

    @Stable
    private final int pageShift;

    @Stable
    private final Repeats repeats;

    public Windows(Translations translations, int pageSize, Repeats repeats) {
        this.translations = translations;
        pageShift = Integer.numberOfTrailingZeros(pageSize);
        this.repeats = repeats;
        rows = new Rows();
    }

    /**
     * Moves an element of the window's array or of a row like it, and returns the bits of a load or {@link #MISS}.
     *
     * @param number the window's, to which {@link Lane#AMONG_ROWS} may be added
     * @param realLength the array's, which is 0 for a stand-in
     * @param width 0 for a pointer
     */
    @ForceInline
    public long element(
            long[] state,
            Object[] subjects,
            int number,
            @Nullable Object array,
            int realLength,
            int index,
            int width,
            int access,
            long bits) {
        int window = number & ~Lane.AMONG_ROWS;
        int at = window * WORDS;
        long address;
        if (Lane.subject(subjects, window) != array) {
            Region row = (number & Lane.AMONG_ROWS) == 0 ? null : rows.recall(Lane.get(state, Lane.LAST_POINTER));
            if (row == null
                    || array == null
                    || !row.refersTo(array)
                    || row.origin != Lane.subject(subjects, Lane.ORIGINS + window)
                    || unsigned(index) >= row.quickLength) {
                return MISS;
            }
            address = row.address;
        } else if (unsigned(index) < Lane.get(state, at + LENGTH)) {
            address = Lane.get(state, at + ADDRESS);
        } else {
            return MISS;
        }
        return elementOf(state, at, array, realLength, address, index, width, access, bits);
    }

    /**
     * The same for any array, given its address and an index in bounds. A real array is kept in step with its frame. A load that finds
     * them differing is a foreign write.
     */
    @ForceInline
    long elementOf(
            long[] state,
            int at,
            @Nullable Object array,
            int realLength,
            long start,
            int index,
            int width,
            int access,
            long bits) {
        long offset = unsigned(index) * ElementType.addressBytes(width);
        long address = start + offset;
        long page = address >>> pageShift;
        if (!translations.allows(page, access)) {
            return MISS;
        }
        VarHandle.loadLoadFence(); // another thread may have only just entered the page
        long rawOffset = ElementType.baseOf(width) + offset;
        long loaded = 0;
        if (width == 0) {
            Lane.set(state, Lane.LAST_POINTER, address);
        } else if (access == Access.WRITE) {
            if (realLength != 0) {
                RawMemory.put(array, rawOffset, width, bits);
            }
            RawMemory.put(null, address + translations.displacement(page), width, bits);
        } else {
            loaded = RawMemory.get(null, address + translations.displacement(page), width);
            if (loaded == MISS || (realLength != 0 && RawMemory.get(array, rawOffset, width) != loaded)) {
                return MISS;
            }
        }
        count(state, at, repeats.needFrame() ? translations.frame(page) : 0, access);
        return loaded;
    }

    /** Pages the field of the window's own object, whose value has {@code width} bytes in the store. */
    @ForceInline
    public boolean field(long[] state, int window, Object holder, int width, int access) {
        int at = window * WORDS;
        boolean done = mirror(holder, Lane.get(state, at + RAW_OFFSET), Lane.get(state, at + IN_FRAME), width, access);
        if (done) {
            count(state, at, (int) Lane.get(state, at + FRAME), access);
        }
        return done;
    }

    /** The length that the program sees of the window's own array. */
    @ForceInline
    public static int length(long[] state, int window) {
        return (int) Lane.get(state, window * WORDS + LENGTH);
    }

    @ForceInline
    static boolean mirror(Object holder, long rawOffset, long inFrame, int width, int access) {
        if (width != 0 && access == Access.WRITE) {
            RawMemory.copyValue(holder, rawOffset, inFrame, width);
        }
        return width == 0 || access == Access.WRITE || RawMemory.equalValue(holder, rawOffset, inFrame, width);
    }

    @ForceInline
    void count(long[] state, int at, int frame, int access) {
        if (!repeats.areOnlyCounted()) {
            repeats.make(frame, access);
        }
        Lane.set(state, at + HITS, Lane.get(state, at + HITS) + 1);
    }

    /** Makes a negative number a large one, so that one comparison checks both bounds. */
    @ForceInline
    private static long unsigned(int number) {
        return number & 0xFFFF_FFFFL;
    }
}
