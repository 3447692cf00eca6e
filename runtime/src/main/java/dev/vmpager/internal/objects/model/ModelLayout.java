package dev.vmpager.internal.objects.model;

import dev.vmpager.internal.objects.DataLayout;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.Regions;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.sites.Site;
import jdk.internal.vm.annotation.DontInline;

/** The textbook's addresses: each thing follows the one allocated before it, has no header, and never moves. */
public final class ModelLayout implements DataLayout {
    private final Regions regions;
    private final Mirrors mirrors;

    public ModelLayout(Regions regions, Mirrors mirrors) {
        this.regions = regions;
        this.mirrors = mirrors;
    }

    /** Gives addresses to an object, or to a class's statics, that cannot carry its own. */
    public void placeObject(Object object, int bytes, int alignment, Site site, Class<?> listedAs, DataKind kind) {
        mirrors.add(regions.place(object, bytes, ElementType.BYTE, alignment, site, listedAs, kind));
    }

    public Region placeArray(Object array, Site site, DataKind kind) {
        ElementType type = ElementType.of(array);
        Region region =
                regions.place(array, ElementType.lengthOf(array), type, 1 << type.shift, site, array.getClass(), kind);
        mirrors.add(region);
        return region;
    }

    /** An array that no counted code allocated gets its addresses now. */
    @Override
    @DontInline
    public Region extentOf(Object array, Site toucher) {
        Region region = mirrors.find(array);
        return region != null ? region : placeArray(array, toucher, DataKind.FIRST_TOUCHED);
    }

    /** An array with no addresses yet gets none for a name, which must not change the layout. */
    @Override
    public boolean rename(Object array, String name) {
        Region region = mirrors.find(array);
        if (region != null) {
            regions.rename(region, name);
        }
        return region != null;
    }

    @Override
    public String whyNameless() {
        return "uncounted code allocated it, and it was named before its first use.";
    }
}
