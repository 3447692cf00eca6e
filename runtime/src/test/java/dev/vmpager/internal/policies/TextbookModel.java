package dev.vmpager.internal.policies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The textbook policies as their rules read, scanning every frame whenever they like. It shares no code with them. */
final class TextbookModel {
    private static final class Page {
        long number, loaded, used, count, register, stamp;
        boolean referenced, modified;
    }

    long writeBacks;

    private final String policy;
    private final Map<String, Long> parameters;
    private final long[] string;
    private final int size;
    private final List<Page> frames = new ArrayList<>();
    private final List<Page> active = new ArrayList<>();
    private final List<Page> inactive = new ArrayList<>();
    private int hand;
    private boolean handsAreSpread;
    private int now;

    TextbookModel(String policy, Map<String, Long> parameters, int size, long[] string) {
        this.policy = policy;
        this.parameters = parameters;
        this.size = size;
        this.string = string;
    }

    /** Makes the string's next reference, and returns the frame that holds its page. */
    int next(boolean write) {
        long tick = parameters.getOrDefault("tick", parameters.getOrDefault("decay", 0L));
        if (tick > 0 && now > 0 && now % tick == 0) {
            frames.forEach(this::tick);
        }
        Page page =
                frames.stream().filter(p -> p.number == string[now]).findAny().orElseGet(this::load);
        page.referenced = page.count > 0 || page.loaded < now || parameters.getOrDefault("insert", 1L) == 1;
        page.modified |= write;
        page.count++;
        page.used = now++;
        return frames.indexOf(page);
    }

    private void tick(Page page) {
        long bit = page.referenced ? 1 : 0;
        switch (policy) {
            case "lfu" -> page.count /= 2;
            case "nfu" -> page.register += bit;
            case "aging", "lfu-window" -> page.register = page.register / 2 + (bit << (parameters.get("bits") - 1));
            default -> page.stamp = page.referenced ? now : page.stamp;
        }
        page.referenced = false;
    }

    private Page load() {
        Page page = new Page();
        page.number = string[now];
        page.loaded = now;
        if (frames.size() < size) {
            frames.add(page);
        } else {
            Page victim = victim();
            clean(victim);
            inactive.remove(victim);
            hand = (frames.indexOf(victim) + 1) % size;
            frames.set(frames.indexOf(victim), page);
        }
        inactive.add(page);
        return page;
    }

    private Page victim() {
        return switch (policy) {
            case "fifo" -> lowest(p -> p.loaded, p -> 0);
            case "lru" -> lowest(p -> p.used, p -> 0);
            case "mru" -> lowest(p -> -p.used, p -> 0);
            case "opt" -> lowest(p -> -nextUse(p), p -> p.loaded);
            case "lfu" -> lowest(p -> p.count, p -> p.used);
            case "mfu" -> lowest(p -> -p.count, p -> p.used);
            case "nfu", "aging" -> lowest(p -> 2 * p.register + (p.referenced ? 1 : 0), p -> p.loaded);
            case "lfu-window" -> lowest(p -> 2L * Long.bitCount(p.register) + (p.referenced ? 1 : 0), p -> p.loaded);
            case "nru" ->
                lowest(
                        p -> (p.referenced ? 2 : 0) + (p.modified ? 1 : 0),
                        p -> (frames.indexOf(p) - hand + size) % size);
            case "clock", "second-chance" -> sweep(p -> !takeBit(p));
            case "enhanced-clock" -> sweep(p -> !takeBit(p) && !clean(p));
            case "working-set" -> workingSet();
            case "wsclock" -> wsClock();
            case "two-handed-clock" -> twoHands();
            case "linux" -> twoLists();
            default -> throw new IllegalArgumentException(policy);
        };
    }

    private Page lowest(ToLongFunction<Page> first, ToLongFunction<Page> then) {
        return Collections.min(frames, Comparator.comparingLong(first).thenComparingLong(then));
    }

    private long nextUse(Page page) {
        return IntStream.range(now, string.length)
                .filter(i -> string[i] == page.number)
                .findFirst()
                .orElse(string.length);
    }

    private Page sweep(Predicate<Page> takes) {
        while (!takes.test(frames.get(hand))) {
            hand = (hand + 1) % size;
        }
        return frames.get(hand);
    }

    private static boolean takeBit(Page page) {
        boolean was = page.referenced;
        page.referenced = false;
        return was;
    }

    private boolean clean(Page page) {
        boolean was = page.modified;
        writeBacks += was ? 1 : 0;
        page.modified = false;
        return was;
    }

    private boolean stampAndTestAge(Page page) {
        page.stamp = takeBit(page) ? now : page.stamp;
        return now - page.stamp > parameters.get("tau");
    }

    private Page workingSet() {
        List<Page> old = frames.stream().filter(this::stampAndTestAge).toList();
        return old.isEmpty() ? lowest(p -> p.stamp, p -> p.loaded) : old.get(0);
    }

    private Page wsClock() {
        for (int step = 0; step < 2 * size; step++) {
            Page page = frames.get((hand + step) % size);
            if (stampAndTestAge(page) && !clean(page)) {
                return page;
            }
        }
        return lowest(p -> p.stamp, p -> p.loaded);
    }

    private Page twoHands() {
        int spread = (int) Math.min(parameters.get("spread"), size - 1);
        if (!handsAreSpread) {
            frames.subList(0, spread).forEach(TextbookModel::takeBit);
            handsAreSpread = true;
        }
        return sweep(page -> {
            takeBit(frames.get((hand + spread) % size));
            return !page.referenced;
        });
    }

    private Page twoLists() {
        while (true) {
            while (active.size() > inactive.size()) {
                Page page = active.remove(0);
                (takeBit(page) ? active : inactive).add(page);
            }
            if (!takeBit(inactive.get(0))) {
                return inactive.get(0);
            }
            active.add(inactive.remove(0));
        }
    }
}
