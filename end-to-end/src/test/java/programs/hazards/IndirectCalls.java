package programs.hazards;

import static programs.hazards.Show.attempt;

import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Raw methods and array instructions reached through reflection, method handles, method references and hidden classes. */
@SuppressWarnings("RethrowReflectiveOperationExceptionAsLinkageError")
public class IndirectCalls {
    interface Copier {
        void copy(Object from, int fromIndex, Object to, int toIndex, int length);
    }

    public static class Hidden implements Function<int[], Long> {
        static int calls;
        long total;

        @Override
        public Long apply(int[] values) {
            for (int value : values) {
                total += value;
            }
            return total + ++calls;
        }
    }

    static final MethodHandle EQUALS = find(Arrays.class, "equals", boolean.class, byte[].class, byte[].class);

    static MethodHandle find(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
        try {
            return MethodHandles.lookup().findStatic(owner, name, MethodType.methodType(result, parameters));
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static long sum(int... values) {
        return Arrays.stream(values).asLongStream().sum();
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Throwable {
        int[] from = Show.squares(5_000);
        int[] to = new int[5_000];
        Method copy = System.class.getMethod("arraycopy", Object.class, int.class, Object.class, int.class, int.class);
        for (int i = 0; i < 40; i++) {
            copy.invoke(null, from, 100 + i, to, i, 50);
        }
        MethodHandles.lookup().unreflect(copy).invoke(from, 2_000, to, 1_000, 1_500);
        ((Copier) System::arraycopy).copy(from, 0, to, 4_000, 1_000);
        attempt("copies", () -> to);
        attempt(
                "reflective length",
                () -> Array.class.getMethod("getLength", Object.class).invoke(null, from));
        attempt(
                "handle get",
                () -> find(Array.class, "get", Object.class, Object.class, int.class)
                        .invoke(from, 4_321));
        attempt("length reference", () -> ((ToIntFunction<Object>) Array::getLength).applyAsInt(from));
        attempt("clone reference", () -> ((Function<int[], int[]>) int[]::clone).apply(from));
        attempt("copyOf reference", () -> ((BiFunction<int[], Integer, int[]>) Arrays::copyOf).apply(from, 6_000));
        attempt("length handle", () -> MethodHandles.arrayLength(int[].class).invoke(from));
        attempt(
                "clone handle",
                () -> MethodHandles.lookup()
                        .findVirtual(int[].class, "clone", MethodType.methodType(Object.class))
                        .invoke(from));
        attempt(
                "varargs",
                () -> find(IndirectCalls.class, "sum", long.class, int[].class).invoke(from));
        attempt("as an element", () -> {
            Object[] holder = new Object[1];
            Array.set(holder, 0, from);
            return holder[0] == from;
        });

        byte[] left = Show.noise(4_096, 1);
        byte[] right = left.clone();
        BiPredicate<byte[], byte[]> equal = Arrays::equals;
        MethodHandle getter = MethodHandles.arrayElementGetter(int[].class);
        VarHandle longs = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
        long total = 0;
        for (int i = 0; i < 60_000; i++) {
            right[i % 9] ^= 1;
            total = total * 31
                    + ((boolean) EQUALS.invokeExact(left, right) ? 1 : 0)
                    + (equal.test(left, right) ? 2 : 0);
            total += (int) getter.invokeExact(from, i % 5_000) + (long) longs.get(right, i % 4_088);
            if (i % 9 == 8) {
                right[0] ^= 1; // keeps the arrays from being equal, and slow to compare, too often
            }
        }
        System.out.println("hot " + total);

        try (InputStream in = IndirectCalls.class.getResourceAsStream("IndirectCalls$Hidden.class")) {
            Class<?> hidden = MethodHandles.lookup()
                    .defineHiddenClass(in.readAllBytes(), true)
                    .lookupClass();
            Function<int[], Long> function =
                    (Function<int[], Long>) hidden.getConstructor().newInstance();
            System.out.println("hidden " + function.apply(from) + " " + function.apply(to) + " "
                    + hidden.getDeclaredFields().length);
        }
    }
}
