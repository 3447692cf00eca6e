package programs.counts;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Random;

/** Walks three collections of the same size, which differ in nothing but locality. */
@SuppressWarnings({"JdkObsolete", "UnnecessaryStringBuilder"})
public class CollectionWalks {
    static final int SIZE = 1 << 16;

    static class Names extends HashMap<String, Integer> {}

    public static void main(String[] args) {
        Random random = new Random(1);
        List<Integer> array = new ArrayList<>();
        Map<Integer, Integer> map = new HashMap<>();
        for (int i = 0; i < SIZE; i++) {
            array.add(i);
            map.put(i, i);
        }
        // Each pass puts new nodes at random among the old, so neighbours in the list are far apart in memory.
        LinkedList<Integer> linked = new LinkedList<>(List.of(0));
        while (linked.size() < SIZE) {
            for (ListIterator<Integer> at = linked.listIterator(); at.hasNext() && linked.size() < SIZE; at.next()) {
                if (random.nextInt(50) == 0) {
                    at.add(linked.size());
                }
            }
        }
        System.out.println(compare(
                ByteBuffer.allocate(1 << 18).array(),
                ByteBuffer.allocate(1 << 18).array()));
        System.out.println(walkArray(array) + " " + walkLinked(linked) + " " + probe(map, random) + " " + text() + " "
                + inherited(new Names()));
    }

    static long walkArray(List<Integer> list) {
        long sum = 0;
        for (int value : list) {
            sum += value;
        }
        return sum;
    }

    static long walkLinked(List<Integer> list) {
        long sum = 0;
        for (int value : list) {
            sum += value;
        }
        return sum;
    }

    static long probe(Map<Integer, Integer> map, Random random) {
        long sum = 0;
        for (int i = 0; i < SIZE; i++) {
            sum += map.get(random.nextInt(SIZE));
        }
        return sum;
    }

    /** Two arrays of 64 pages each, which the JDK allocated. */
    static boolean compare(byte[] first, byte[] second) {
        return Arrays.equals(first, second);
    }

    static int text() {
        return new StringBuilder("ab").append("cd").toString().indexOf('d');
    }

    static int inherited(Names names) {
        names.put("a", 1);
        return names.size();
    }
}
