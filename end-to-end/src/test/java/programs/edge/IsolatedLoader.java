package programs.edge;

import java.io.*;
import java.lang.ref.WeakReference;
import java.util.function.Function;

/** A class loader that cannot see the application class path, and weak references that must be cleared. */
public class IsolatedLoader {
    static final String PLUGIN = "programs.edge.IsolatedLoader$Plugin";

    public static class Plugin implements Function<int[], long[]> {
        static int calls;
        private long total;

        @Override
        public long[] apply(int[] input) {
            long[] sums = new long[input.length];
            for (int i = 0; i < input.length; i++) sums[i] = total += input[i]++;
            sums[0] = ++calls;
            return sums;
        }
    }

    /** Finds the plugin itself and leaves everything else to the bootstrap loader. */
    static class Loader extends ClassLoader {
        Loader() {
            super(null);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (!name.equals(PLUGIN)) throw new ClassNotFoundException(name);
            byte[] buffer = new byte[32_768];
            try (InputStream in = IsolatedLoader.class.getResourceAsStream("IsolatedLoader$Plugin.class")) {
                return defineClass(name, buffer, 5_000, in.readNBytes(buffer, 5_000, 20_000));
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    public static void main(String[] args) throws Exception {
        int[] input = new int[20_000];
        for (int i = 0; i < input.length; i++) input[i] = i % 1_000;
        use(input);
        WeakReference<?>[] dropped = use(input);
        WeakReference<int[]> kept = new WeakReference<>(input);
        // A class stays loaded while the compiler works on it, so the limit only ends a run that leaks.
        for (int tries = 0;
                tries < 2_000 && !(dropped[0].refersTo(null) && dropped[1].refersTo(null) && dropped[2].refersTo(null));
                tries++) {
            System.gc();
            Thread.sleep(20);
        }
        System.out.println("cleared array " + dropped[0].refersTo(null) + " object " + dropped[1].refersTo(null)
                + " loader " + dropped[2].refersTo(null));
        System.out.println("kept " + (kept.get() == input) + " " + input[19_999]);
    }

    @SuppressWarnings("unchecked")
    static WeakReference<?>[] use(int[] input) throws Exception {
        Loader loader = new Loader();
        Class<?> type = loader.loadClass(PLUGIN);
        Function<int[], long[]> plugin =
                (Function<int[], long[]>) type.getConstructor().newInstance();
        long[] sums = plugin.apply(input);
        System.out.println("plugin own class " + (type != Plugin.class) + " calls " + sums[0] + " sums " + sums.length
                + " " + sums[19_999]);
        return new WeakReference<?>[] {
            new WeakReference<>(sums), new WeakReference<>(plugin), new WeakReference<>(loader)
        };
    }
}
