package programs.counts;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Uses collections and strings for long enough that the compiler takes over, intrinsics included. */
@SuppressWarnings({"CompareToZero", "UnnecessaryAsync", "UnnecessaryStringBuilder"})
public class HotLibrary {
    record Key(String name, int number) {}

    public static void main(String[] args) {
        Map<Object, List<String>> map = new HashMap<>();
        Map<String, Integer> concurrent = new ConcurrentHashMap<>();
        TreeMap<String, Integer> sorted = new TreeMap<>();
        PriorityQueue<String> queue = new PriorityQueue<>();
        long total = 0;
        for (int i = 0; i < 12_000; i++) {
            String text = new StringBuilder()
                    .append(i % 3 == 0 ? "\u03b1" : "a")
                    .append(i % 700)
                    .append('x')
                    .toString();
            map.computeIfAbsent(new Key(text, i % 5), key -> new ArrayList<>()).add(text + i);
            map.put(i % 2, List.of(text));
            concurrent.merge(text, 1, Integer::sum);
            sorted.put(text.toUpperCase(Locale.ROOT), i);
            queue.add(text);
            total += text.indexOf("9x")
                    + text.compareTo(queue.peek())
                    + Arrays.hashCode(text.getBytes(StandardCharsets.UTF_8));
            total += List.of(text, i).toString().length()
                    + Arrays.copyOf(new String[] {text}, 3).length
                    + text.toCharArray().length;
            total += Set.of("p", "java", text).stream().mapToInt(String::length).sum()
                    + (i % 100 == 0 ? String.format("%5d", i).length() : 0);
            if (i % 4_000 == 0) {
                System.gc();
            }
        }
        System.out.println(total + " " + map.size() + " " + concurrent.size() + " " + sorted.firstKey());
    }
}
