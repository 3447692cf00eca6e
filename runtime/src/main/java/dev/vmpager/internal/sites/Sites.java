package dev.vmpager.internal.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the rewritten instructions. Most never run, so an instruction costs a few array elements until it does, and only
 * then gets a {@link Site}. Number 0 is never used.
 */
public final class Sites {
    private static final int INITIAL = 1 << 14;

    /** Enough for most programs, and just too few for G1 to give their table a region of its own. */
    private static final int EARLY = 130_000;

    /** The first sites, if they have run. Where the compiler knows a number, it takes the site as a constant. */
    @Stable
    private final @Nullable Site[] early = new Site[EARLY];

    private @Nullable Site[] later = new Site[0];

    private CodeMethod[] methods = new CodeMethod[INITIAL];
    private @Nullable FieldName[] fields = new FieldName[INITIAL];
    /** {@code line << 16 | instruction}; the class file format limits both to 16 bits. */
    private int[] positions = new int[INITIAL];

    private int count = 1;

    public synchronized int add(CodeMethod method, int line, int instruction, @Nullable FieldName field) {
        if (count == positions.length) {
            int capacity = count + count / 2;
            later = Arrays.copyOf(later, Math.max(0, capacity - EARLY));
            methods = Arrays.copyOf(methods, capacity);
            fields = Arrays.copyOf(fields, capacity);
            positions = Arrays.copyOf(positions, capacity);
        }
        methods[count] = method;
        fields[count] = field;
        positions[count] = line << 16 | instruction;
        return count++;
    }

    /** A site that only data is listed under. Nothing is charged to it, so it needs no number. */
    public Site unlisted(String className) {
        return new Site(0, new CodeMethod(className, "", "", "()V", null), 0, 0, null);
    }

    /** A site that is no instruction, for charges that have no line. */
    public Site standingFor(String className, String method) {
        return get(add(new CodeMethod(className, "", method, "()V", null), 0, 0, null));
    }

    @ForceInline
    public Site get(int id) {
        Site site = peek(id);
        return site != null ? site : create(id);
    }

    /** The site, if it has run before. */
    @ForceInline
    public @Nullable Site peek(int id) {
        if (id < EARLY) {
            return early[id];
        }
        @Nullable Site[] sites = later;
        return id - EARLY < sites.length ? sites[id - EARLY] : null;
    }

    @DontInline
    private synchronized Site create(int id) {
        Site site = peek(id);
        if (site == null) {
            site = describe(id);
            if (id < EARLY) {
                early[id] = site;
            } else {
                later[id - EARLY] = site;
            }
        }
        return site;
    }

    /** Every site in order, run or not, with no counts. */
    public synchronized List<Site> describeAll() {
        List<Site> sites = new ArrayList<>();
        for (int id = 1; id < count; id++) {
            sites.add(describe(id));
        }
        return sites;
    }

    private Site describe(int id) {
        return new Site(id, methods[id], positions[id] >>> 16, positions[id] & 0xFFFF, fields[id]);
    }

    /** The sites that have run. */
    public synchronized List<Site> all() {
        List<Site> sites = new ArrayList<>();
        for (int id = 1; id < count; id++) {
            Site site = peek(id);
            if (site != null) {
                sites.add(site);
            }
        }
        return sites;
    }
}
