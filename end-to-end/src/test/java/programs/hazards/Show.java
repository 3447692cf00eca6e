package programs.hazards;

import java.util.Arrays;
import java.util.Random;

/** Printing for programs whose output is compared with a plain run's. */
public final class Show {
    public interface Action {
        Object run() throws Throwable;
    }

    private Show() {}

    /** Prints an action's result, or its exception with the whole stack trace. */
    public static void attempt(String label, Action action) {
        try {
            System.out.println(label + ": "
                    + Arrays.deepToString(new Object[] {action.run()}).hashCode());
        } catch (Throwable e) {
            System.out.println(label + ": " + e + " " + Arrays.toString(e.getStackTrace()));
        }
    }

    public static byte[] noise(int length, long seed) {
        byte[] bytes = new byte[length];
        Random random = new Random(seed);
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) random.nextInt(60);
        }
        return bytes;
    }

    public static int[] squares(int length) {
        int[] values = new int[length];
        for (int i = 0; i < length; i++) {
            values[i] = i * i;
        }
        return values;
    }
}
