package programs.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps arrays until there is no room for more, then checks them, lets go of them and goes on. */
public class Hoarder {
    public static void main(String[] args) {
        List<int[]> hoard = new ArrayList<>();
        try {
            while (hoard.size() < 1_000) {
                int[] values = new int[1 << 18];
                Arrays.fill(values, hoard.size());
                hoard.add(values);
            }
        } catch (OutOfMemoryError e) {
            System.out.println(e);
        }
        hoard.subList(hoard.size() / 2, hoard.size()).clear();
        long wrong = 0;
        for (int i = 0; i < hoard.size(); i++) {
            int expected = i;
            wrong += Arrays.stream(hoard.get(i))
                    .filter(value -> value != expected)
                    .count();
        }
        System.out.println("kept some " + !hoard.isEmpty() + ", wrong " + wrong);
    }
}
