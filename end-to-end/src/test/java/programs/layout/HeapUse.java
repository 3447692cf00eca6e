package programs.layout;

import java.util.HashMap;
import java.util.Map;

/** Prints the heap that a map of strings and some objects of our own take. */
public final class HeapUse {
    static final class Own {
        int value;
    }

    private HeapUse() {}

    public static void main(String[] args) {
        measure(2); // loads the classes, whose rewriting is part of the agent's fixed cost
        System.out.println(measure(Integer.parseInt(args[0])));
    }

    private static long measure(int entries) {
        long before = used();
        Map<String, String> map = new HashMap<>();
        Own[] own = new Own[entries];
        for (int i = 0; i < own.length; i++) {
            map.put("key " + i, "value " + i);
            own[i] = new Own();
            own[i].value = i;
        }
        long bytes = used() - before;
        System.err.println(map.size() + own[1].value);
        return bytes;
    }

    private static long used() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
