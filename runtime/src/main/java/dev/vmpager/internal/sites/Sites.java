package dev.vmpager.internal.sites;

import jdk.internal.vm.annotation.Stable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the rewritten instructions. Most never run, so an instruction costs a few array slots until it does, and only
 * then gets a {@link Site}. Number 0 is never used.
 */
public final class Sites {
    private static final int INITIAL = 1 << 14;

    private static final int CHUNK_BITS = 13;
    private static final int CHUNK = 1 << CHUNK_BITS;
    private static final int CHUNKS = 1 << 15;

    /** The sites that have run, in chunks. Where the compiler knows a number, it takes the site as a constant. */
    @Stable
    private final @Nullable Site[] @Nullable [] live = new Site[CHUNKS][];

    private CodeMethod[] methods = new CodeMethod[INITIAL];
    private @Nullable FieldName[] fields = new FieldName[INITIAL];
    /** {@code line << 16 | instruction}; the class file format limits both to 16 bits. */
    private int[] positions = new int[INITIAL];

    private int count = 1;

    public synchronized int add(CodeMethod method, int line, int instruction, @Nullable FieldName field) {
        if (count == positions.length) {
            int capacity = count + count / 2;
            
            methods = Arrays.copyOf(methods, capacity);
            fields = Arrays.copyOf(fields, capacity);
            positions = Arrays.copyOf(positions, capacity);
        }
        methods[count] = method;
        fields[count] = field;
        positions[count] = line << 16 | instruction;
        return count++;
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
        @Nullable Site[] chunk = live[id >>> CHUNK_BITS];
return chunk == null ? null : chunk[id & (CHUNK - 1)];
    }

    @DontInline
    private synchronized Site create(int id) {
        @Nullable Site[] chunk = live[id >>> CHUNK_BITS];
        if (chunk == null) {
            chunk = new Site[CHUNK];
            live[id >>> CHUNK_BITS] = chunk;
        }
        Site site = chunk[id & (CHUNK - 1)];
        if (site == null) {
            site = describe(id);
            chunk[id & (CHUNK - 1)] = site;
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
