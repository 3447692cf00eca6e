package programs.replay;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** Makes every kind of reference, the same on each run, for so many rounds. A negative number goes another way. */
public final class Mixed {
    private static final class Node {
        long value;
        Node next;
    }

    private static long total;

    private Mixed() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        int rounds = Integer.parseInt(args[0]);
        Random random = new Random(Integer.signum(rounds));
        int[] large = new int[8000];
        Map<Integer, Node> nodes = new HashMap<>();
        System.out.println("started");
        for (int round = 0; round < Math.abs(rounds); round++) {
            Node last = null;
            for (int i = 0; i < 3000; i++) {
                large[random.nextInt(1 + random.nextInt(large.length))] += i;
                Node node = nodes.computeIfAbsent(random.nextInt(400), key -> new Node());
                if (i % 50 == 0) {
                    Node.class.getDeclaredField("value").setLong(node, i); // a write that the pager does not see
                }
                total += node.value + (node.next == null ? 0 : 1);
                node.next = last;
                last = node;
            }
            System.arraycopy(large, 3, large, 1000, 5000);
            ByteBuffer bytes = ByteBuffer.wrap(new byte[2048]);
            total += bytes.putLong(508, total).getLong(508) + large.clone()[1500];
            System.out.println(total);
        }
    }
}
