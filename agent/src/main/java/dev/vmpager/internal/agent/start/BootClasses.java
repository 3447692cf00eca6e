package dev.vmpager.internal.agent.start;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Defines the pager and the rewriter in the boot loader, where rewritten JDK code can reach them and where they can be
 * given the JDK's internal packages without giving those to the program. They are all defined at once, so no class is
 * ever loaded on a hit or a fault. Appending the jar to the boot class path instead would print a warning.
 */
final class BootClasses {
    private static final String ROOT = "dev/vmpager/";
    private static final String BRIDGE = ROOT + "internal/agent/bridge/";

    /** The packages and classes to define, below {@link #ROOT}. They cannot refer to any others of ours. */
    static final List<String> PARTS = List.of(
            "policy/",
            "internal/live/",
            "internal/objects/",
            "internal/jvm/",
            "internal/paging/",
            "internal/policies/",
            "internal/processes/",
            "internal/sites/",
            "internal/store/",
            "internal/text/",
            "internal/threads/",
            "internal/trace/visits/",
            "internal/result/DataKind",
            "internal/result/Layout",
            "internal/result/RunResult",
            "internal/agent/cache/",
            "internal/agent/classfile/",
            "internal/agent/hooks/",
            "internal/agent/jdk/",
            "internal/agent/load/",
            "internal/agent/rewrite/",
            "internal/shaded/asm/");

    /** The bridge's class files, which have yet to be renamed and defined, the classes that now are, and a number that differs from build to build. */
    record Defined(List<byte[]> bridge, List<Class<?>> classes, long build) {}

    private final Map<String, byte[]> pending = new LinkedHashMap<>();
    private final List<byte[]> bridge = new ArrayList<>();
    private final List<Class<?>> classes = new ArrayList<>();
    private long build;
    private final Function<byte[], Class<?>> definer;

    private BootClasses(Function<byte[], Class<?>> definer) {
        this.definer = definer;
    }

    static Defined define(Instrumentation instrumentation) throws IOException, ReflectiveOperationException {
        try (JarFile jar = new JarFile(jar(), false)) {
            BootClasses boot = new BootClasses(loadDefiner(jar, instrumentation));
            boot.read(jar);
            for (String name : List.copyOf(boot.pending.keySet())) {
                boot.define(name);
            }
            Set<Module> ours = Set.of(boot.classes.get(0).getModule());
            instrumentation.redefineModule(
                    Object.class.getModule(),
                    ours,
                    Map.of("jdk.internal.misc", ours, "jdk.internal.access", ours),
                    Map.of("java.lang", ours, "java.lang.invoke", ours),
                    Set.of(),
                    Map.of());
            return new Defined(boot.bridge, boot.classes, boot.build);
        }
    }

    static File jar() {
        try {
            return new File(BootClasses.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("cannot find vmpager's own jar", e);
        }
    }

    /** The definer gets a class loader, and so a module, of its own; nothing else is in it. */
    @SuppressWarnings("unchecked")
    private static Function<byte[], Class<?>> loadDefiner(JarFile jar, Instrumentation instrumentation)
            throws IOException, ReflectiveOperationException {
        byte[] classFile = bytesOf(jar, jar.getJarEntry(ROOT + "internal/agent/start/BootDefiner.class"));
        Class<?> type = new ClassLoader(null) {
            Class<?> define() {
                return defineClass(null, classFile, 0, classFile.length, BootClasses.class.getProtectionDomain());
            }
        }.define();
        instrumentation.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of("jdk.internal.misc", Set.of(type.getModule())),
                Map.of(),
                Set.of(),
                Map.of());
        return (Function<byte[], Class<?>>) type.getConstructor().newInstance();
    }

    private void read(JarFile jar) throws IOException {
        for (Enumeration<JarEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
            JarEntry entry = entries.nextElement();
            String name = entry.getName();
            if (!name.endsWith(".class") || name.endsWith("package-info.class")) {
                continue;
            }
            build = 31 * build + entry.getCrc();
            if (name.startsWith(BRIDGE)) {
                bridge.add(bytesOf(jar, entry));
            } else if (isPart(name)) {
                pending.put(name.substring(0, name.length() - ".class".length()), bytesOf(jar, entry));
            }
        }
    }

    private static boolean isPart(String name) {
        for (String part : PARTS) {
            if (name.startsWith(part, ROOT.length()) && name.startsWith(ROOT)) {
                return true;
            }
        }
        return false;
    }

    private static byte[] bytesOf(JarFile jar, JarEntry entry) throws IOException {
        try (InputStream in = jar.getInputStream(entry)) {
            return in.readNBytes((int) entry.getSize());
        }
    }

    /** The JVM names a supertype that has to come first. */
    private void define(String name) {
        byte[] classFile = pending.remove(name);
        if (classFile == null) {
            return;
        }
        while (true) {
            try {
                classes.add(definer.apply(classFile));
                return;
            } catch (NoClassDefFoundError e) {
                if (!pending.containsKey(e.getMessage())) {
                    throw e;
                }
                define(requireNonNull(e.getMessage()));
            }
        }
    }
}
