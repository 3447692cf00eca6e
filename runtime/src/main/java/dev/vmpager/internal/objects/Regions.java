package dev.vmpager.internal.objects;

import dev.vmpager.internal.paging.mechanisms.Tlb;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Origins;
import dev.vmpager.internal.sites.Site;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Gives regions their model addresses and their origins. The caller holds the pager's lock. */
public final class Regions {
    private final Settings settings;
    private final AddressSpace space;
    private final Origins origins;
    private final Reclaimer reclaimer;
    private final StandIns standIns;
    private final @Nullable Tlb tlb;
    private final boolean reservesSwap;

    public Regions(
            Settings settings,
            AddressSpace space,
            Origins origins,
            Reclaimer reclaimer,
            StandIns standIns,
            @Nullable Tlb tlb) {
        this.settings = settings;
        this.space = space;
        this.origins = origins;
        this.reclaimer = reclaimer;
        this.standIns = standIns;
        this.tlb = tlb;
        reservesSwap = space.reservesSwap();
    }

    /** Makes an empty array the stand-in for one of {@code length} elements. */
    @DontInline
    public Region placeStandIn(Object standIn, int length, Site site) {
        reclaimer.beforeAllocation();
        ElementType type = ElementType.of(standIn);
        long bytes = (long) length << type.shift;
        reserveSwap(bytes);
        Origin origin = origins.allocate(site, standIn.getClass(), DataKind.OFF_HEAP, bytes);
        // Unsafe reads and updates arrays by the word, which must not reach into a neighbour in the store.
        long words = (bytes + Long.BYTES - 1) & -Long.BYTES;
        long address = settings.layout() == Layout.REAL
                ? space.allocateClosely(standIn, words, type.base)
                : space.allocate(standIn, words, Long.BYTES);
        Region region = newRegion(standIn, address, length, type, origin);
        standIns.add(region);
        return region;
    }

    /** The region of an array or object that stays on the heap, listed under {@code site}. */
    @DontInline
    public Region place(
            Object object, int length, ElementType type, int alignment, Site site, Class<?> listedAs, DataKind kind) {
        reclaimer.beforeAllocation();
        long bytes = (long) length << type.shift;
        Origin origin = origins.allocate(site, listedAs, kind, bytes);
        return newRegion(object, space.allocate(object, bytes, alignment), length, type, origin);
    }

    private Region newRegion(Object object, long address, int length, ElementType type, Origin origin) {
        Region region = new Region(object, address, length, type, origin, space.lastAnchor());
        if (region.anchor == null) {
            offerHugePages(address, region.bytes());
        }
        return region;
    }

    public void reserveSwap(long bytes) {
        if (reservesSwap) {
            reclaimer.beforeReserving(pagesIn(bytes));
        }
    }

    public void offerHugePages(long address, long bytes) {
        if (tlb != null && bytes >= settings.page()) {
            tlb.offerHugePages(address / settings.page(), pagesIn(bytes));
        }
    }

    /** Lists a region under an interned name from now on. */
    public void rename(Region region, String name) {
        region.origin = origins.rename(region.origin, name, region.bytes());
    }

    private long pagesIn(long bytes) {
        return (bytes + settings.page() - 1) / settings.page();
    }
}
