package programs.flawed;

import java.util.LinkedList;
import java.util.List;

/** Loops over a linked list by index. With an argument, it has had the cure. */
@SuppressWarnings("JdkObsolete")
public final class IndexedList {
    private static final int N = 4_000;

    private static List<String> names() {
        List<String> names = new LinkedList<>();
        for (int i = 0; i < N; i++) {
            names.add("a fairly long name, so that the nodes lie far apart: ".repeat(12) + i);
        }
        return names;
    }

    private IndexedList() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        List<String> names = names();
        long sum = 0;
        for (int i = 0; i < N; i++) {
            sum += names.get(i).length(); // flaw
        }
        return sum;
    }

    private static long cured() {
        long sum = 0;
        for (String name : names()) {
            sum += name.length();
        }
        return sum;
    }
}
