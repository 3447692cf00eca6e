package dev.vmpager.internal.agent.rewrite;

import java.util.Map;
import java.util.TreeMap;

/** The {@link Depth} of each method of one class. All start in full, and each attempt that is too large gives up some. */
final class Depths {
    /** By name and descriptor. */
    private final Map<String, Depth> ofMethods = new TreeMap<>();

    private Depth ofClass = Depth.FULL;

    Depth of(String name, String descriptor) {
        Depth own = ofMethods.isEmpty() ? Depth.FULL : ofMethods.getOrDefault(name + descriptor, Depth.FULL);
        return own.compareTo(ofClass) > 0 ? own : ofClass;
    }

    void reduce(String name, String descriptor) {
        ofMethods.put(name + descriptor, of(name, descriptor).next());
    }

    /** Returns false if there was nothing left to give up. */
    boolean reduceAll() {
        Depth before = ofClass;
        ofClass = before.next();
        return ofClass != before;
    }
}
