package programs.counts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Fills a hash table with keys that hash by identity. */
public class IdentityKeys {
    public static void main(String[] args) {
        Map<Object, int[]> map = new HashMap<>();
        for (int i = 0; i < 20_000; i++) {
            map.put(new Object(), new int[i % 1_000 == 0 ? 2_000 : 1]);
        }
        System.out.println(map.size() + " " + Arrays.stream(new int[5_000]).count());
    }
}
