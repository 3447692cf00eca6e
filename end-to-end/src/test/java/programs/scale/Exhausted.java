package programs.scale;

/** Uses up the heap or the stack, and then ends or loads a class. */
@SuppressWarnings("InfiniteRecursion")
public class Exhausted {
    static final int[] VALUES = new int[5_000];
    static Object[] hoard;

    static class Late {
        static int lengthOf(int[] values) {
            return values.length;
        }
    }

    public static void main(String[] args) {
        switch (args[0]) {
            case "heap" -> fillHeap();
            case "stack" -> exitAtTheBottom();
            default -> loadIntoAFullHeap();
        }
    }

    static void fillHeap() {
        while (true) {
            hoard = new Object[] {hoard, new Object[200]};
        }
    }

    static void exitAtTheBottom() {
        try {
            VALUES[5]++;
            exitAtTheBottom();
        } catch (StackOverflowError e) {
            System.exit(7);
        }
    }

    static void loadIntoAFullHeap() {
        int length = -1;
        try {
            fillHeap();
        } catch (OutOfMemoryError full) {
            while (length < 0) {
                try {
                    length = Late.lengthOf(VALUES);
                } catch (OutOfMemoryError stillFull) {
                    hoard = (Object[]) hoard[0];
                }
            }
        }
        hoard = null;
        System.out.println(length + " " + Late.lengthOf(VALUES));
    }
}
