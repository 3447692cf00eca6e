package dev.vmpager.internal.agent.jdk;

import java.util.List;
import java.util.Set;

/**
 * What a JDK class is to the real layout. Every class is counted, unless it is part of the JVM's own machinery.
 */
public enum Role {
    /** What it does during a counted line's call is done for that line. */
    COUNTED,

    /**
     * It only leads to the program's data, as a var handle does, and compiled code holds its own state as constants. Just
     * what it reaches through {@code Unsafe} is counted.
     */
    GLUE,

    /** It loads, links or keeps the JVM's books. Nothing is counted in it, or in what it calls. */
    HOUSEKEEPING,

    /** The same, but the current thread may change within it, so it is the caller that stops the counting. */
    THREADS,

    /** The pager's own hit path runs on it, so it is counted, if at all, where it is called. */
    PRIMITIVE;

    private static final Set<String> PRIMITIVES =
            Set.of("java/lang/Object", "java/lang/Record", "jdk/internal/misc/Unsafe");
    private static final Set<String> THREAD_CLASSES = Set.of(
            "java/lang/Thread",
            "java/lang/BaseVirtualThread",
            "java/lang/VirtualThread",
            "jdk/internal/misc/Blocker",
            "jdk/internal/misc/CarrierThread");
    private static final Set<String> GLUE_CLASSES = Set.of(
            "sun/misc/Unsafe",
            "jdk/internal/misc/ScopedMemoryAccess",
            "jdk/internal/util/Preconditions",
            "java/util/Objects");

    private static final Set<String> HOUSEKEEPING_CLASSES = Set.of(
            "java/lang/Class",
            "java/lang/ClassLoader",
            "java/lang/ClassValue",
            "java/lang/Module",
            "java/lang/ModuleLayer",
            "java/lang/Runtime",
            "java/lang/Shutdown",
            "java/lang/StackStreamFactory",
            "java/lang/StackTraceElement",
            "java/lang/StackWalker",
            "java/lang/ThreadGroup",
            "java/lang/Throwable",
            "java/security/AccessController",
            "jdk/internal/reflect/MethodAccessorGenerator",
            "jdk/internal/reflect/MethodHandleAccessorFactory",
            "jdk/internal/reflect/Reflection",
            "jdk/internal/reflect/ReflectionFactory");

    private static final List<String> HOUSEKEEPING_PACKAGES = List.of(
            "java/lang/invoke/",
            "java/lang/ref/",
            "jdk/internal/loader/",
            "jdk/internal/ref/",
            "sun/instrument/",
            "sun/invoke/",
            "sun/launcher/");

    /** The role of the JDK class of this internal name. */
    public static Role of(String className) {
        int dollar = className.indexOf('$');
        String outer = dollar < 0 ? className : className.substring(0, dollar);
        if (PRIMITIVES.contains(outer)) {
            return PRIMITIVE;
        }
        if (THREAD_CLASSES.contains(outer)
                || (outer.startsWith("jdk/internal/vm/") && !outer.startsWith("jdk/internal/vm/vector/"))) {
            return THREADS;
        }
        if (GLUE_CLASSES.contains(outer)
                || Quirks.isMethodHandleGlue(className)
                || (outer.startsWith("java/lang/invoke/VarHandle")
                        && !outer.equals("java/lang/invoke/VarHandles")
                        && !outer.equals("java/lang/invoke/VarHandle"))) {
            return GLUE;
        }
        // Growing the swap file takes the lock that an unmapper holds as it counts itself.
        boolean isUnmapper = outer.equals("sun/nio/ch/FileChannelImpl") && className.endsWith("Unmapper");
        return isUnmapper || HOUSEKEEPING_CLASSES.contains(outer) || isInHousekeepingPackage(className)
                ? HOUSEKEEPING
                : COUNTED;
    }

    private static boolean isInHousekeepingPackage(String className) {
        for (String start : HOUSEKEEPING_PACKAGES) {
            if (className.startsWith(start)) {
                return !className.endsWith("$ArrayAccessor"); // what a method handle to an array's element runs
            }
        }
        return false;
    }
}
