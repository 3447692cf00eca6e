package dev.vmpager.internal.sites;

import dev.vmpager.internal.result.DataKind;
import java.util.Arrays;
import java.util.List;

/** Every origin of a run. The pager's lock guards it. */
public final class Origins {
    private Origin[] all = new Origin[256];
    private int count;

    /** Records the allocation of one object and returns its origin. */
    public Origin allocate(Site site, Class<?> type, DataKind kind, long bytes) {
        return allocate(site, type.getName(), kind, "", bytes);
    }

    /** The same for an object that has an interned name from the start. */
    public Origin named(Site site, Class<?> type, DataKind kind, String name, long bytes) {
        return allocate(site, type.getName(), kind, name, bytes);
    }

    /** A new origin, for data whose allocations are not counted in it. */
    public Origin add(Site site, String className, DataKind kind) {
        return add(site, className, kind, "");
    }

    /** Moves one object to the origin with this interned name. The old one still lists it if it was used there. */
    public Origin rename(Origin old, String name, long bytes) {
        if (old.references == 0 || old.name.equals(name)) {
            old.count--;
            old.bytes -= bytes;
        }
        return allocate(old.site, old.className, old.kind, name, bytes);
    }

    @SuppressWarnings("ReferenceEquality") // both kinds of name are interned
    private Origin allocate(Site site, String className, DataKind kind, String name, long bytes) {
        Origin origin = site.origins;
        while (origin != null && (origin.className != className || origin.kind != kind || origin.name != name)) {
            origin = origin.nextOfSite;
        }
        if (origin == null) {
            origin = add(site, className, kind, name);
        }
        origin.count++;
        origin.bytes += bytes;
        return origin;
    }

    private Origin add(Site site, String className, DataKind kind, String name) {
        if (count == all.length) {
            all = Arrays.copyOf(all, 2 * count);
        }
        Origin origin = new Origin(count, site, className, kind, name);
        all[count++] = origin;
        site.origins = origin;
        return origin;
    }

    public Origin get(int id) {
        return all[id];
    }

    public List<Origin> all() {
        return List.of(Arrays.copyOf(all, count));
    }
}
