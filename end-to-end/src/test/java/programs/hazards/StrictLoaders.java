package programs.hazards;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;

/** A loader that passes only {@code java.*} to its parent, as OSGi's do, and reads classes from a jar inside a jar. */
public class StrictLoaders {
    public static class Bundle implements Function<int[], String> {
        static final long[] SEEN = new long[2_000];
        int calls;

        @Override
        public String apply(int[] values) {
            List<Integer> kept = new ArrayList<>();
            for (int i = 0; i < SEEN.length; i++) {
                SEEN[i] += values[i]++;
                kept.add(values[i]);
            }
            return ++calls + " " + Arrays.hashCode(SEEN.clone()) + " " + kept.hashCode() + " "
                    + Array.getLength(values);
        }
    }

    static class NestedLoader extends ClassLoader {
        final Map<String, byte[]> classes = new HashMap<>();

        NestedLoader(Path outer) throws IOException {
            super(null);
            try (JarFile jar = new JarFile(outer.toFile());
                    JarInputStream inner = new JarInputStream(jar.getInputStream(jar.getEntry("lib/inner.jar")))) {
                for (JarEntry entry; (entry = inner.getNextJarEntry()) != null; ) {
                    classes.put(entry.getName(), inner.readAllBytes());
                }
            }
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("java.")) {
                return super.loadClass(name, resolve);
            }
            byte[] classFile = classes.get(name);
            if (classFile == null) {
                throw new ClassNotFoundException(name);
            }
            return defineClass(null, classFile, 0, classFile.length);
        }

        @Override
        public int hashCode() {
            throw new AssertionError("an agent must not call a loader's own methods");
        }

        @Override
        public URL getResource(String name) {
            throw new AssertionError("an agent must not ask for " + name);
        }
    }

    static byte[] jarOf(String name, byte[] contents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes)) {
            jar.putNextEntry(new JarEntry(name));
            jar.write(contents);
        }
        return bytes.toByteArray();
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Exception {
        String name = StrictLoaders.class.getName() + "$Bundle";
        byte[] classFile = StrictLoaders.class
                .getResourceAsStream("StrictLoaders$Bundle.class")
                .readAllBytes();
        Path outer = Files.write(Path.of("outer.jar"), jarOf("lib/inner.jar", jarOf(name, classFile)));
        Function<int[], String> bundle = (Function<int[], String>)
                new NestedLoader(outer).loadClass(name).getConstructor().newInstance();
        int[] values = Show.squares(5_000);
        System.out.println(bundle.apply(values) + " " + bundle.apply(values));
        try {
            String.class.getDeclaredField("value").setAccessible(true);
            System.out.println("java.lang is open");
        } catch (RuntimeException e) {
            System.out.println("java.lang is closed, jdk.internal.misc exported: "
                    + Object.class.getModule().isExported("jdk.internal.misc", StrictLoaders.class.getModule()));
        }
    }
}
