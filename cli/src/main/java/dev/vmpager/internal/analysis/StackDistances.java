package dev.vmpager.internal.analysis;

import java.util.Arrays;

/**
 * The depth of each reference in the LRU stack, in logarithmic time. Every page holds the slot of its latest reference,
 * and its depth is the number of held slots from there on. Those are bits, with a Fenwick tree that counts them by the
 * word. Slots are renumbered when they run out, so memory depends on the number of pages and not on the length of the trace.
 */
public final class StackDistances {
    /** The distance of a first touch, which textbooks call infinite. */
    public static final int FIRST_TOUCH = 0;

    private static final int MIN_WORDS = 16;

    /** Each page's slot, counted from 1, or 0. */
    private int[] slots;

    private int[] holders = new int[MIN_WORDS * Long.SIZE];
    private long[] held = new long[MIN_WORDS];
    /** Of the words before the last slot's, counted from 1. */
    private int[] tree = new int[MIN_WORDS + 1];

    private int lastSlot;
    private int seen;

    /** It starts with room for the ids below {@code pages}. */
    public StackDistances(int pages) {
        slots = new int[pages];
    }

    /** Moves a page to the top of the stack, and returns the depth that it had: 1 if it was the top already. */
    public int reference(int id) {
        if (id >= slots.length) {
            slots = Arrays.copyOf(slots, 2 * id + 1);
        } else if (slots[id] == lastSlot && lastSlot != 0) {
            return 1;
        }
        int distance = remove(id);
        if (lastSlot + 1 == holders.length) {
            renumber();
        }
        push(id);
        return distance;
    }

    /** Takes a page out of the stack, and returns the depth that it had. */
    public int remove(int id) {
        int distance = depth(id);
        if (distance != FIRST_TOUCH) {
            int word = slots[id] / Long.SIZE;
            held[word] &= ~(1L << slots[id]); // a shift takes its distance modulo 64
            if (word < lastSlot / Long.SIZE) {
                add(word, -1);
            }
            slots[id] = 0;
            seen--;
        }
        return distance;
    }

    /** A page's depth now, without a reference. */
    int depth(int id) {
        int slot = id < slots.length ? slots[id] : 0;
        if (slot == 0) {
            return FIRST_TOUCH;
        }
        int word = slot / Long.SIZE;
        if (word == lastSlot / Long.SIZE) {
            return Long.bitCount(held[word] >>> slot);
        }
        int older = Long.bitCount(held[word] & ((1L << slot) - 1));
        for (int node = word; node > 0; node -= node & -node) {
            older += tree[node];
        }
        return seen - older;
    }

    private void push(int id) {
        int slot = ++lastSlot;
        int word = slot / Long.SIZE;
        if (slot % Long.SIZE == 0) {
            add(word - 1, Long.bitCount(held[word - 1]));
        }
        held[word] |= 1L << slot;
        slots[id] = slot;
        holders[slot] = id;
        seen++;
    }

    private void add(int word, int change) {
        for (int node = word + 1; node < tree.length; node += node & -node) {
            tree[node] += change;
        }
    }

    private void renumber() {
        int[] old = holders;
        int words = Math.max(held.length, 3 * (seen / Long.SIZE + 1));
        holders = words > held.length ? new int[words * Long.SIZE] : old;
        held = new long[words];
        tree = new int[words + 1];
        lastSlot = 0;
        seen = 0;
        for (int slot = 1; slot < old.length; slot++) {
            if (slots[old[slot]] == slot) {
                push(old[slot]);
            }
        }
    }
}
