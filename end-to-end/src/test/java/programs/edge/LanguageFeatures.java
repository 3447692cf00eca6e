package programs.edge;

import java.util.*;
import java.util.function.*;

/** Records, enums, lambdas, inner classes, initialiser order, empty arrays and NaN payloads. */
@SuppressWarnings({"ArrayAsKeyOfSetOrMap", "ImmutableEnumChecker"})
public class LanguageFeatures {
    static final List<String> LOG = new ArrayList<>();

    record Span(int from, long to, String name) {}

    enum Size {
        SMALL(8),
        LARGE(8_000);
        final short[] cells;

        Size(int n) {
            cells = new short[n];
        }
    }

    static class Parent {
        static int inherited = log("Parent", 1);
        final int early = peek();

        int peek() {
            return -1;
        }
    }

    static class Child extends Parent {
        static final int[] TABLE = new int[log("Child", 5_000)];
        int late = 9;

        @Override
        int peek() {
            return late;
        }
    }

    class Inner {
        int read() {
            return ++secret;
        }
    }

    private int secret = 40;

    static int log(String event, int value) {
        LOG.add(event);
        return value;
    }

    public static void main(String[] args) {
        log("inherited " + Child.inherited, 0);
        Child.TABLE[log("index", 4_999)] = log("value", 3);
        System.out.println("order " + LOG + " early " + new Child().early + " late " + new Child().peek());
        Span span = new Span(1, 2, "s");
        System.out.println("record " + span + " " + span.hashCode() + " " + span.equals(new Span(1, 2, "s")));
        for (Size size : Size.values())
            System.out.println("enum " + size + " "
                    + switch (size) {
                        case SMALL -> size.cells.length;
                        case LARGE -> --size.cells[7_999];
                    });

        LanguageFeatures outer = new LanguageFeatures();
        IntFunction<long[]> make = long[]::new;
        long[] captured = make.apply(6_000);
        Parent anonymous = new Parent() {
            @Override
            int peek() {
                return captured.length;
            }
        };
        LongSupplier next = () -> captured[5_999] += outer.new Inner().read();
        System.out.println(
                "captured " + anonymous.early + " " + next.getAsLong() + " " + next.getAsLong() + " " + outer.secret);

        long[] empty = new long[0];
        Map<long[], String> names = new HashMap<>(Map.of(empty, "empty", captured, "full"));
        System.out.println("empty " + empty.length + " " + empty.clone().length + " " + Arrays.equals(empty, captured)
                + " " + names.get(empty) + " " + names.get(captured));

        float[] floats = new float[5_000];
        double[] doubles = new double[5_000];
        floats[4_000] = Float.intBitsToFloat(0x7fc12345);
        doubles[4_000] = Double.longBitsToDouble(0xfff8000000abcdefL);
        doubles[4_001] = -0.0;
        System.out.printf(
                "bits %x %x %s%n",
                Float.floatToRawIntBits(floats.clone()[4_000]),
                Double.doubleToRawLongBits(doubles[4_000]),
                doubles[4_001]);
    }
}
