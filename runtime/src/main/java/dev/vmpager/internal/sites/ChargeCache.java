package dev.vmpager.internal.sites;

import dev.vmpager.internal.jvm.RawMemory;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Remembers what a reference is charged to under the real layout, where working that out takes several times as long as the
 * hit. An entry is found by the instruction, the call in progress and a <em>subject</em> that stands for the data, such as
 * its class. It counts its own hits, which reach the site and the origin when it is settled. It affects only the speed.
 *
 * <pre>
 * | instruction (32)          | call (32)                 |
 * | subject (32)              | offset (24)   | width (8) |
 * | site (32)                 | origin (32)               |
 * | hits                                                  |
 * </pre>
 *
 * The pager's lock guards it.
 */
public final class ChargeCache {

    private static final int INDEX_BITS = 16;
    private static final int ENTRY_SHIFT = 5;
    private static final int CALL = 4;
    private static final int SUBJECT = 8;
    private static final int SHAPE = 12;
    private static final int IDS = 16;
    private static final int HITS = 24;
    private static final int OFFSET_BITS = 24;

    /** Not stable: the compiler would add each word's offset to the constant, and need a register for every sum. */
    private final long entries = RawMemory.allocatePages(1L << (INDEX_BITS + ENTRY_SHIFT));

    private final Sites sites;
    private final Origins origins;

    /** The addresses of the entries in use. */
    private final long used = RawMemory.allocatePages((long) Long.BYTES << INDEX_BITS);

    private int usedCount;

    public ChargeCache(Sites sites, Origins origins) {
        this.sites = sites;
        this.origins = origins;
        RawMemory.zero(null, entries, 1L << (INDEX_BITS + ENTRY_SHIFT));
    }

    @ForceInline
    public static long idsOf(Site site, Origin origin) {
        return (long) site.id << Integer.SIZE | origin.id;
    }

    @ForceInline
    public static boolean isFor(long entry, int instruction, int call, int subject) {
        return half(entry) == instruction && half(entry + CALL) == call && half(entry + SUBJECT) == subject;
    }

    /** How far a field lies from the subject's address. */
    @ForceInline
    public static int offset(long entry) {
        return half(entry + SHAPE) >>> Byte.SIZE;
    }

    @ForceInline
    public static int width(long entry) {
        return half(entry + SHAPE) & 0xFF;
    }

    /** Counts a hit. */
    @ForceInline
    public static void charge(long entry) {
        set(entry + HITS, word(entry + HITS) + 1);
    }

    /** As {@link #idsOf} gives them. */
    @ForceInline
    public static long ids(long entry) {
        return word(entry + IDS);
    }

    public Site siteIn(long ids) {
        return sites.get((int) (ids >>> Integer.SIZE));
    }

    public Origin originIn(long ids) {
        return origins.get((int) ids);
    }

    /** Makes an entry, in place of any that was there. It has no key until it is whole, in case the stack overflows. */
    public void put(int instruction, int call, int subject, long offset, int width, Site site, Origin origin) {
        long entry = entryFor(instruction, call, subject);
        if (isFor(entry, instruction, call, subject) || offset >= 1 << OFFSET_BITS) {
            return;
        }
        if (word(entry + IDS) != 0) {
            settle(entry);
        } else if (usedCount < 1 << INDEX_BITS) {
            set(used + (long) Long.BYTES * usedCount, entry);
            usedCount++;
        } else {
            return;
        }
        set(entry + IDS, idsOf(site, origin));
        RawMemory.put(null, entry + SHAPE, Integer.BYTES, offset << Byte.SIZE | width);
        RawMemory.put(null, entry + SUBJECT, Integer.BYTES, subject);
        RawMemory.put(null, entry + CALL, Integer.BYTES, call);
        RawMemory.put(null, entry, Integer.BYTES, instruction);
    }

    /** Passes every hit on to its site and its origin, and forgets every entry. */
    public void settle() {
        for (; usedCount > 0; usedCount--) {
            long entry = word(used + (long) Long.BYTES * (usedCount - 1));
            settle(entry);
            set(entry + IDS, 0);
        }
    }

    private void settle(long entry) {
        set(entry, 0);
        long hits = word(entry + HITS);
        if (hits != 0) {
            Site site = siteIn(ids(entry));
            Origin origin = originIn(ids(entry));
            set(entry + HITS, 0);
            site.references += hits;
            origin.references += hits;
        }
    }

    /** The address of the only entry that could be for these. The instructions of a method are numbered in order, so they share cache lines here as they run. */
    @ForceInline
    public long entryFor(int instruction, int call, int subject) {
        int scatter =
                ((call ^ (subject << 13 | subject >>> 19)) * 0x9E3779B1) >>> (Integer.SIZE - INDEX_BITS - ENTRY_SHIFT);
        // An instruction's number has two bits of its mode below it.
        return entries + ((scatter + (instruction << (ENTRY_SHIFT - 2))) & (((1 << INDEX_BITS) - 1) << ENTRY_SHIFT));
    }

    @ForceInline
    private static int half(long address) {
        return (int) RawMemory.get(null, address, Integer.BYTES);
    }

    @ForceInline
    private static long word(long address) {
        return RawMemory.get(null, address, Long.BYTES);
    }

    @ForceInline
    private static void set(long address, long value) {
        RawMemory.put(null, address, Long.BYTES, value);
    }
}
