package programs.scale;

import java.io.IOException;
import java.util.Arrays;

/** Fills more than memory, waits for its standard input to end, then reads the data back and ends as it is told to. */
public class Waiter {
    public static final long MARK = 0x5EED_0000_0000_0000L;

    public static void main(String[] args) throws IOException {
        long[] values = new long[100_000];
        Arrays.setAll(values, i -> MARK + i);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> inHook(values)));
        System.out.println("ready");
        System.in.readAllBytes();
        for (int i = 0; i < values.length; i++) {
            if (values[i] != MARK + i) {
                System.out.println("element " + i + " is " + values[i]);
            }
        }
        if (args[0].equals("exit")) {
            System.exit(7);
        } else if (args[0].equals("throw")) {
            throw new IllegalStateException("uncaught");
        }
    }

    static void inHook(long[] values) {
        long total = 0;
        for (int i = 0; i < 1_000; i++) {
            total += values[99 * i + 5] - MARK;
        }
        print("hook " + total);
    }

    static void print(String line) {
        System.out.println(line);
    }
}
