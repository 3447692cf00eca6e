package dev.vmpager.internal.sites;

import dev.vmpager.internal.result.DataKind;
import java.util.Arrays;
import java.util.List;

/** Every origin of a run. The pager's lock guards it. */
public final class Origins {
    private Origin[] all = new Origin[256];
    private int count;

    /** Records the allocation of one object and returns its origin. */
    @SuppressWarnings("ReferenceEquality") // the JVM interns class names
    public Origin allocate(Site site, Class<?> type, DataKind kind, long bytes) {
        String className = type.getName();
        Origin origin = site.origins;
        while (origin != null && (origin.className != className || origin.kind != kind)) {
            origin = origin.nextOfSite;
        }
        if (origin == null) {
            origin = add(site, className, kind);
        }
        origin.count++;
        origin.bytes += bytes;
        return origin;
    }

    private Origin add(Site site, String className, DataKind kind) {
        if (count == all.length) {
            all = Arrays.copyOf(all, 2 * count);
        }
        Origin origin = new Origin(count, site, className, kind);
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
