package dev.vmpager.internal.trace.visits;

import dev.vmpager.internal.jvm.LongWords;
import dev.vmpager.internal.jvm.RawMemory;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/** The LRU memory of a reduced trace. A hit is a few stores, so that a live run can make it in passing. */
public final class RecentPages {
    public static final int ABSENT = -1;

    // The words of a frame's record.
    private static final int LAST_USE = 0;
    private static final int REFERENCES = 1;
    private static final int PAGE = 2;
    private static final int ARRIVAL = 3;
    private static final int WORDS = 4;

    /** The visit that ended last. */
    public final Departure departure = new Departure();

    @Stable
    private final int pageShift;

    @Stable
    private final long[] records;

    @Stable
    private final PageUse use;

    // Chains of the frames whose pages hash alike, each link one more than a frame's number.
    private final int[] buckets;
    private final int[] links;

    private final UseOrder order;
    private int frames;
    private int filled;
    /** The frame of the latest fault, which is filed only at the next, when most of its references are behind it. */
    private int newest = ABSENT;

    public RecentPages(int frames, int pageSize) {
        pageShift = Integer.numberOfTrailingZeros(pageSize);
        records = new long[frames * WORDS];
        buckets = new int[4 * Integer.highestOneBit(frames)];

        links = new int[frames];
        this.frames = frames;
        use = new PageUse(frames, pageSize);
        order = new UseOrder(frames);
    }

    /** Notes a reference to a page that is in this frame. */
    @ForceInline
    public void use(int frame, long address, int width, long time) {
        use.touch(frame, (int) address & ((1 << pageShift) - 1), width);
        records[frame * WORDS + LAST_USE] = time;
        records[frame * WORDS + REFERENCES]++;
    }

    /** The same for one primitive value or pointer, in a live run. It checks no bounds. */
    @ForceInline
    public void useValue(int frame, long address, int width, long time) {
        use.touchValue(frame, address & ((1 << pageShift) - 1), width);
        long record = LongWords.offsetOf((long) frame * WORDS);
        RawMemory.put(records, record + LAST_USE * Long.BYTES, Long.BYTES, time);
        RawMemory.put(
                records,
                record + REFERENCES * Long.BYTES,
                Long.BYTES,
                RawMemory.get(records, record + REFERENCES * Long.BYTES, Long.BYTES) + 1);
    }

    /** The frame that has the address's page, or {@link #ABSENT}. */
    public int frameOf(long address) {
        long page = address >>> pageShift;
        int frame = buckets[bucketOf(page)] - 1;
        while (frame != ABSENT && records[frame * WORDS + PAGE] != page) {
            frame = links[frame] - 1;
        }

        return frame;
    }

    /** Uses so many of the frames that it was made with. It can lose some only while it is empty. */
    public void setFrames(int count) {
        frames = count;
    }

    /** If it is, {@link #admit} leaves a {@link #departure}. */
    public boolean isFull() {
        return filled == frames;
    }

    /** Brings in a page that is absent, and returns its frame. */
    public int admit(long address, long time) {
        if (newest != ABSENT) {
            order.add(newest, lastUse(newest));
        }
        int frame = filled;
        if (isFull()) {
            frame = order.takeOldest(this);
            depart(frame);
        } else {
            filled++;
        }
        long page = address >>> pageShift;
        records[frame * WORDS + PAGE] = page;
        records[frame * WORDS + ARRIVAL] = time;
        links[frame] = buckets[bucketOf(page)];
        buckets[bucketOf(page)] = frame + 1;

        newest = frame;
        return frame;
    }

    /** Starts to empty memory, and returns how many frames must now {@link #depart}, from 0 up. */
    public int empty() {
        int count = filled;
        filled = 0;
        newest = ABSENT;
        order.clear();
        return count;
    }

    /** Takes a page out of its frame, and leaves a {@link #departure}. */
    public void depart(int frame) {
        int bucket = bucketOf(records[frame * WORDS + PAGE]);
        if (buckets[bucket] == frame + 1) {
            buckets[bucket] = links[frame];
        } else {
            int before = buckets[bucket] - 1;
            while (links[before] != frame + 1) {
                before = links[before] - 1;
            }
            links[before] = links[frame];
        }
        departure.page = records[frame * WORDS + PAGE];
        departure.frame = frame;
        departure.stay = lastUse(frame) - records[frame * WORDS + ARRIVAL];
        departure.references = records[frame * WORDS + REFERENCES];
        departure.usedParts = use.take(frame);
        records[frame * WORDS + REFERENCES] = 0;
    }

    long lastUse(int frame) {
        return records[frame * WORDS + LAST_USE];
    }

    private int bucketOf(long page) {
        return (int) ((page * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (buckets.length - 1);
    }
}
