package dev.vmpager.internal.live.loops;

import static dev.vmpager.internal.live.loops.Lane.ADDRESS;
import static dev.vmpager.internal.live.loops.Lane.FRAME;
import static dev.vmpager.internal.live.loops.Lane.HITS;
import static dev.vmpager.internal.live.loops.Lane.IN_FRAME;
import static dev.vmpager.internal.live.loops.Lane.LENGTH;
import static dev.vmpager.internal.live.loops.Lane.RAW_OFFSET;
import static dev.vmpager.internal.live.loops.Lane.WORDS;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.StandIns;
import dev.vmpager.internal.objects.model.Carrier;
import dev.vmpager.internal.objects.model.FieldLink;
import dev.vmpager.internal.objects.model.Mirrors;
import dev.vmpager.internal.paging.Repeats;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.sites.Sites;
import dev.vmpager.internal.store.Translations;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Makes the references of a lease that its {@link Windows} cannot, and opens a window for the next. Each method either makes the
 * whole reference, or makes none and ends the lease.
 */
public final class Openings {
    /** A window that is never hit costs a store each time that it is opened, so it is opened at one miss in this many. */
    private static final int MISSES_PER_OPENING = 32;

    @Stable
    private final Sites sites;

    @Stable
    private final StandIns standIns;

    @Stable
    private final Mirrors mirrors;

    @Stable
    private final Translations translations;

    @Stable
    private final int pageShift;

    @Stable
    private final Leases leases;

    @Stable
    public final Windows windows;

    public Openings(
            Sites sites,
            StandIns standIns,
            Mirrors mirrors,
            Translations translations,
            int pageSize,
            Repeats repeats,
            Leases leases) {
        this.sites = sites;
        this.standIns = standIns;
        this.mirrors = mirrors;
        this.translations = translations;
        pageShift = Integer.numberOfTrailingZeros(pageSize);
        this.leases = leases;
        windows = new Windows(translations, pageSize, repeats);
    }

    /** The same as {@link Windows#element}, for a lane that has a lease. */
    @DontInline
    public long element(
            Lane lane,
            int number,
            @Nullable Object array,
            int realLength,
            int index,
            int width,
            int access,
            long bits,
            int site) {
        int window = number & ~Lane.AMONG_ROWS;
        int at = window * WORDS;
        long[] state = lane.state;
        Region region =
                array == null ? null : realLength == 0 ? standIns.findEmptyInline(array) : mirrors.guessHarder(array);
        long result = Windows.MISS;
        if (array != null
                && region != null
                && index >= 0
                && index < region.quickLength
                && charges(lane, window, site, region.origin, access)) {
            result = windows.elementOf(state, at, array, realLength, region.address, index, width, access, bits);
            if (result != Windows.MISS && (number & Lane.AMONG_ROWS) != 0) {
                windows.rows.remember(state[Lane.LAST_POINTER], region, state[at + Lane.MISSES]);
            }
            if (result != Windows.MISS && isWorthOpening(state, at)) {
                lane.subjects[window] = array;
                state[at + LENGTH] = region.length;
                state[at + ADDRESS] = region.address;
            }
        }
        if (result == Windows.MISS) {
            leases.end(lane);
        }
        return result;
    }

    /** The length that the program sees of a primitive array whose real length is 0. It is no reference, and needs no lease. */
    @DontInline
    public int lengthOfEmpty(Object[] subjects, int window, Object array) {
        Region region = standIns.findEmpty(array);
        Lane lane = Lane.of(subjects);
        if (region != null && lane.hasLease()) {
            // A window that is open turns only to an array that is asked about twice running, as a store of a pointer
            // is dear.
            if (subjects[window] == null || lane.state[window * WORDS + ADDRESS] == region.address) {
                lane.measuring |= 1 << window;
                subjects[window] = array;
                lane.state[window * WORDS + LENGTH] = region.length;
            }
            lane.state[window * WORDS + ADDRESS] = region.address;
        }
        return region == null ? 0 : region.length;
    }

    /** The same as {@link Windows#field} for any object or, with none, for a static. The lane has a lease. */
    @DontInline
    public boolean field(Lane lane, int window, @Nullable Object object, int access, int site) {
        Site field = sites.peek(site);
        if (field != null && !field.isLinked) {
            Leases.comeTo(field);
        }
        boolean done = field != null
                && field.isLinked
                && field.link instanceof FieldLink link
                && !link.isMissing()
                && (link.staticsOf() == null
                        ? object != null && ofObject(lane, window, object, link, access, site)
                        : ofClass(lane, window, field, link, access));
        if (!done) {
            leases.end(lane);
        }
        return done;
    }

    @ForceInline
    private boolean ofObject(Lane lane, int window, Object object, FieldLink link, int access, int site) {
        Carrier carrier = link.carrier();
        if (carrier == null) {
            Region region = mirrors.guessHarder(object);
            return region != null
                    && at(lane, window, object, link, region.address + link.offset(), region.origin, access, site);
        }
        long address = RawMemory.get(object, carrier.address(), Long.BYTES);
        return address != 0
                && RawMemory.getPointer(object, carrier.origin()) instanceof Origin origin
                && at(lane, window, object, link, address + link.offset(), origin, access, site);
    }

    private boolean ofClass(Lane lane, int window, Site field, FieldLink link, int access) {
        Class<?> holder = link.staticHolder();
        Region region = holder == null ? null : mirrors.guessHarder(holder);
        return holder != null
                && region != null
                && at(lane, window, holder, link, region.address + link.offset(), region.origin, access, field.id);
    }

    @ForceInline
    private boolean at(
            Lane lane,
            int window,
            Object holder,
            FieldLink link,
            long address,
            @Nullable Origin origin,
            int access,
            int site) {
        long page = address >>> pageShift;
        if (!translations.allows(page, access) || !charges(lane, window, site, origin, access)) {
            return false;
        }
        VarHandle.loadLoadFence(); // another thread may have only just entered the page
        long inFrame = address + translations.displacement(page);
        if (!Windows.mirror(holder, link.rawOffset(), inFrame, link.width(), access)) {
            return false;
        }
        long[] state = lane.state;
        int at = window * WORDS;
        int frame = translations.frame(page);
        windows.count(state, at, frame, access);
        // A field whose real offset is not known has no value in the store, whatever its type.
        if (link.rawOffset() != RawMemory.NO_FIELD && isWorthOpening(state, at)) {
            lane.subjects[window] = holder;
            state[at + IN_FRAME] = inFrame;
            state[at + RAW_OFFSET] = link.rawOffset();
            state[at + FRAME] = frame;
        }
        return true;
    }

    /** Whether the window's hits are charged to this origin. Its first hit of a lease decides that. */
    @ForceInline
    private boolean charges(Lane lane, int window, int site, @Nullable Origin origin, int access) {
        if ((lane.used >>> window & 1) != 0) {
            return lane.subjects[Lane.ORIGINS + window] == origin;
        }
        Site instruction = sites.peek(site);
        if (instruction == null || origin == null) {
            return false;
        }
        if (lane.sites[window] != instruction) { // as a rule it is the last lease's, and a store of a pointer is dear
            lane.sites[window] = instruction;
        }
        lane.subjects[Lane.ORIGINS + window] = origin;
        lane.used |= 1 << window;
        lane.writing |= Access.writes(access) << window;
        return true;
    }

    /** It is if the window has been hit since the last miss, and now and then in case it would be. */
    @ForceInline
    private static boolean isWorthOpening(long[] state, int at) {
        boolean wasHit = state[at + HITS] != state[at + Lane.HITS_AT_MISS] + 1;
        state[at + Lane.HITS_AT_MISS] = state[at + HITS];
        return ++state[at + Lane.MISSES] % MISSES_PER_OPENING == 0 || wasHit;
    }
}
