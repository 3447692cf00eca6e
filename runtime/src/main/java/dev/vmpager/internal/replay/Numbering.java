package dev.vmpager.internal.replay;

import java.util.Arrays;

/** Gives 64-bit keys the ids 0, 1, 2 and so on, in order of first appearance. */
final class Numbering {
    /** Keys below this, which most are, index an array. The others are hashed. */
    private static final int SMALL = 1 << 22;

    // Both tables hold one more than an id, or 0.
    private int[] small = new int[1 << 10];
    private int[] hashed = new int[1 << 10];
    private int hashedCount;

    private long[] keys = new long[1 << 10];
    private int size;

    int size() {
        return size;
    }

    /** The keys by id. The array is replaced as it grows, but an entry never changes. */
    long[] keys() {
        return keys;
    }

    int idOf(long key) {
        if (key >= 0 && key < small.length && small[(int) key] != 0) {
            return small[(int) key] - 1;
        }
        return key >= 0 && key < SMALL ? addSmall((int) key) : findOrAddHashed(key);
    }

    private int addSmall(int key) {
        if (key >= small.length) {
            small = Arrays.copyOf(small, 2 * Integer.highestOneBit(key));
        }
        small[key] = size + 1;
        return add(key);
    }

    private int findOrAddHashed(long key) {
        int bucket = bucketOf(key);
        if (hashed[bucket] != 0) {
            return hashed[bucket] - 1;
        }
        hashed[bucket] = size + 1;
        int id = add(key);
        if (++hashedCount > hashed.length / 2) {
            int[] old = hashed;
            hashed = new int[2 * old.length];
            for (int entry : old) {
                if (entry != 0) {
                    hashed[bucketOf(keys[entry - 1])] = entry;
                }
            }
        }
        return id;
    }

    private int bucketOf(long key) {
        int bucket = (int) (((key ^ key >>> 32) * 0x9E3779B97F4A7C15L) >>> 32) & (hashed.length - 1);
        while (hashed[bucket] != 0 && keys[hashed[bucket] - 1] != key) {
            bucket = (bucket + 1) & (hashed.length - 1);
        }
        return bucket;
    }

    private int add(long key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
        }
        keys[size] = key;
        return size++;
    }
}
