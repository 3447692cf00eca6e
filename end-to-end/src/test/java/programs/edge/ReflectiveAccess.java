package programs.edge;

import java.lang.reflect.*;
import java.util.List;

/** Reflection sees the same members and values as compiled code does, and nothing more. */
public class ReflectiveAccess {
    static class Base {
        protected long stamp = 5;
        static int made;
    }

    static class Sample extends Base {
        public int count = 3;
        private final double[] values = new double[4_000];
        volatile String name = "first";
        transient byte flags;

        double last(double[] other) {
            return values[3_999] + other[other.length - 1];
        }
    }

    public static void main(String[] args) throws Exception {
        for (Class<?> type : List.of(Base.class, Sample.class)) {
            System.out.println("fields " + List.of(type.getDeclaredFields()) + " public " + type.getFields().length);
            System.out.println("methods " + List.of(type.getDeclaredMethods()) + " constructors "
                    + type.getDeclaredConstructors().length + " interfaces " + type.getInterfaces().length);
        }
        Sample sample = Sample.class.getDeclaredConstructor().newInstance();
        Field count = Sample.class.getField("count"), values = Sample.class.getDeclaredField("values");
        sample.count += 10;
        count.setInt(sample, count.getInt(sample) * 2);
        Base.class.getDeclaredField("stamp").set(sample, 77L);
        Base.class.getDeclaredField("made").setInt(null, ++Base.made + 1);
        System.out.println("field values " + sample.count + " " + sample.stamp + " " + Base.made);

        Object array = values.get(sample);
        sample.values[2_000] = 1.25;
        Array.setInt(array, 3_999, 8);
        System.out.println("array " + array.getClass().getName() + " " + Array.getLength(array) + " "
                + Array.get(array, 2_000) + " " + sample.values[3_999]);
        System.out.println("invoke "
                + Sample.class.getDeclaredMethod("last", double[].class).invoke(sample, array));
        long[][] made = (long[][]) Array.newInstance(long.class, 2, 3_000);
        made[1][2_999] = 42;
        System.out.println("newInstance " + made[1].length + " " + Array.getLong(made[1], 2_999));

        int[] ints = new int[10_000];
        long total = 0;
        for (int i = 0; i < 300_000; i++) total = total * 31 + bump(ints, i * 7 % 10_000);
        System.out.println("hot " + total);
        for (Runnable action : List.<Runnable>of(
                () -> Array.getInt(ints, 10_000), () -> Array.setLong(ints, 5, 1L), () -> Array.set(ints, 5, null))) {
            try {
                action.run();
            } catch (RuntimeException e) {
                System.out.println("refused " + e);
            }
        }
    }

    static int bump(int[] ints, int at) {
        Array.setInt(ints, at, ints[at] + at);
        return Array.getLength(ints) + Array.getInt(ints, at) + ints[at]++;
    }
}
