package programs.edge;

/** Failing array and field accesses: exception type, message and top stack frame. */
@SuppressWarnings("ReturnValueIgnored")
public class ExceptionMessages {
    static class Node {
        int value;
        long[] data;
        Node next;
        static double[] table;
    }

    static int[] none() {
        return null;
    }

    public static void main(String[] args) {
        int[] big = new int[10_000], small = new int[3], empty = new int[0];
        byte[][] rows = {new byte[9_000], null};
        Object[] strings = new String[2_000];
        Node node = new Node();
        attempt("load past end", () -> node.value = big[10_000]);
        attempt("store before start", () -> big[-1] = 1);
        attempt("far index", () -> big[Integer.MAX_VALUE]++);
        attempt("small", () -> small[3] = 1);
        attempt("empty", () -> node.value = empty[0]);
        attempt("row", () -> rows[0][9_000] = 1);
        attempt("null row", () -> rows[1][0] = 1);
        attempt("null field load", () -> node.value = (int) node.data[5]);
        attempt("null field length", () -> node.value = node.data.length);
        attempt("null static", () -> Node.table[2] = 1);
        attempt("null result", () -> node.value = none()[0]);
        attempt("null local", () -> {
            char[] local = null;
            local[1] = 'x';
        });
        attempt("null clone", () -> node.data.clone());
        attempt("read field", () -> node.value = node.next.value);
        attempt("write field", () -> node.next.value = 1);
        attempt("index in message", () -> strings[big[9_999]].toString());
        attempt("negative size", () -> node.data = new long[big[0] - 5]);
        attempt("wrong element", () -> strings[1_999] = big);
        attempt("wrong cast", () -> node.data = (long[]) (Object) big);

        int caught = 0;
        for (int i = 0; i < 500_000; i++) caught += guardedIncrement(big, i % 10_050);
        System.out.println("hot caught " + caught + " last " + big[9_999]);
    }

    static int guardedIncrement(int[] values, int at) {
        try {
            values[at]++;
            return 0;
        } catch (ArrayIndexOutOfBoundsException e) {
            return 1;
        }
    }

    static void attempt(String label, Runnable action) {
        try {
            action.run();
            System.out.println(label + ": ok");
        } catch (RuntimeException e) {
            System.out.println(label + ": " + e + " at " + e.getStackTrace()[0] + " depth " + e.getStackTrace().length);
        }
    }
}
