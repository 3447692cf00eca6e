package dev.vmpager.internal.jvm;

import jdk.internal.misc.Unsafe;

/** Defining and inspecting classes, beyond what reflection offers. */
public final class JvmClasses {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private JvmClasses() {}

    /** Defines a class in the boot loader. In a package of {@code java.base}, it joins that module. */
    public static Class<?> defineInBootLoader(byte[] classFile) {
        return UNSAFE.defineClass(null, classFile, 0, classFile.length, null, null);
    }

    /** An object whose constructor has not run. */
    public static Object blankInstance(Class<?> type) throws InstantiationException {
        return UNSAFE.allocateInstance(type);
    }

    public static void initialize(Class<?> type) {
        UNSAFE.ensureClassInitialized(type);
    }

    public static boolean isInitialized(Class<?> type) {
        return !UNSAFE.shouldBeInitialized(type);
    }
}
