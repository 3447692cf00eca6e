package dev.vmpager.internal.paging;

import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.paging.tables.PagerCounts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Paging as the textbook tells it, with lists and linear searches. It shares no code with the real pager. */
final class NaivePager {
    private final String policy;
    private final int frames;
    /** The resident pages that are not pinned; the next to be examined comes first. */
    private final List<Long> order = new ArrayList<>();

    private final Map<Long, Integer> pins = new HashMap<>();
    private final Set<Long> referenced = new HashSet<>();
    private final Set<Long> dirty = new HashSet<>();
    private final Set<Long> seen = new HashSet<>();
    private final Set<Long> swapped = new HashSet<>();
    private long reads, writes, zeroFills, swapIns, evictions, writeBacks;

    NaivePager(String policy, int frames) {
        this.policy = policy;
        this.frames = frames;
    }

    boolean isResident(long page) {
        return order.contains(page) || pins.containsKey(page);
    }

    boolean isPinned(long page) {
        return pins.containsKey(page);
    }

    boolean canPin(long page) {
        return isPinned(page) || pins.size() + 1 < frames;
    }

    void read(long page) {
        touch(page);
        reads++;
    }

    void write(long page) {
        touch(page);
        dirty.add(page);
        writes++;
    }

    private void touch(Long page) {
        if (isResident(page)) {
            referenced.add(page);
            if (policy.equals("lru") && order.remove(page)) {
                order.add(page);
            }
            return;
        }
        if (order.size() + pins.size() == frames) {
            evict();
        }
        seen.add(page);
        if (swapped.contains(page)) {
            swapIns++;
        } else {
            zeroFills++;
        }
        order.add(page);
        if (!policy.equals("clock:insert=0")) {
            referenced.add(page);
        }
    }

    private void evict() {
        while (policy.startsWith("clock") && referenced.remove(order.get(0))) {
            order.add(order.remove(0));
        }
        Long victim = order.remove(0);
        referenced.remove(victim);
        evictions++;
        if (dirty.remove(victim)) {
            swapped.add(victim);
            writeBacks++;
        }
    }

    void pin(Long page) {
        read(page);
        order.remove(page);
        pins.merge(page, 1, Integer::sum);
    }

    void unpin(long page) {
        if (pins.merge(page, -1, Integer::sum) == 0) {
            dropPins(page);
        }
    }

    void dropPins(long page) {
        if (pins.remove(page) != null) {
            order.add(page);
        }
    }

    PagerCounts counts() {
        Counters counters = new Counters();
        Map.of(
                        Counter.REFERENCES,
                        reads + writes,
                        Counter.READS,
                        reads,
                        Counter.WRITES,
                        writes,
                        Counter.FAULTS,
                        zeroFills + swapIns,
                        Counter.ZERO_FILLS,
                        zeroFills,
                        Counter.SWAP_INS,
                        swapIns,
                        Counter.COLD_FAULTS,
                        (long) seen.size(),
                        Counter.EVICTIONS,
                        evictions,
                        Counter.WRITE_BACKS,
                        writeBacks)
                .forEach(counters::add);
        return new PagerCounts(counters, Math.min(frames, seen.size()));
    }
}
