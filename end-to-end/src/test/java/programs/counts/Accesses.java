package programs.counts;

import java.util.Arrays;

/** One method for each kind of access, few enough to count by hand with 4 KiB pages. */
@SuppressWarnings("SelfAssignment")
public class Accesses {
    static long total;

    static class Base {
        byte flag; // at 0
    }

    static class Node extends Base implements Cloneable {
        long value; // at 8
        Node next; // at 16, so a node is 20 bytes, and 24 apart from the next

        @Override
        protected Node clone() throws CloneNotSupportedException {
            return (Node) super.clone();
        }
    }

    public static void main(String[] args) throws Exception {
        elements(3);
        elements(10_000);
        fields(new Node());
        statics();
        int[] large = new int[10 * 1_024];
        int[] other = new int[10 * 1_024];
        fill(large);
        copy(large, other);
        cloneArray(large);
        untouched();
        nodes();
        Node node = new Node();
        cloneObject(node);
        Node.class.getDeclaredField("value").setLong(node, 5);
        foreign(node);
        System.out.println("done");
    }

    /** Nine writes and nine reads. */
    static double elements(int length) {
        boolean[] z = new boolean[length];
        byte[] b = new byte[length];
        char[] c = new char[length];
        short[] s = new short[length];
        int[] i = new int[length];
        long[] j = new long[length];
        float[] f = new float[length];
        double[] d = new double[length];
        Object[] l = new Object[length];
        z[1] = true;
        b[1] = 1;
        c[1] = 1;
        s[1] = 1;
        i[1] = 1;
        j[1] = 1;
        f[1] = 1;
        d[1] = 1;
        l[1] = z;
        return (z[1] && l[1] != null ? 1 : 0) + b[1] + c[1] + s[1] + i[1] + j[1] + f[1] + d[1] + d.length;
    }

    static void fields(Node node) {
        node.flag++;
        node.value++;
        node.next = node.next;
    }

    static void statics() {
        total++;
    }

    static void fill(int[] large) {
        Arrays.fill(large, 1_000, 5_000, 7); // pages 0 to 4
    }

    static void copy(int[] from, int[] to) {
        System.arraycopy(from, 0, to, 1_000, 3 * 1_024); // 3 pages to 4
    }

    static int[] cloneArray(int[] large) {
        return large.clone();
    }

    static long[][] untouched() {
        return new long[100][10_000];
    }

    /** 24,576 nodes, 24 bytes apart, span 144 pages. */
    static void nodes() {
        (new long[512])[0] = 1; // ends on a page boundary
        for (int i = 0; i < 24_576; i++) {
            new Node().value = i;
        }
    }

    static Node cloneObject(Node node) throws CloneNotSupportedException {
        return node.clone();
    }

    static long foreign(Node node) {
        return node.value + node.value;
    }
}
