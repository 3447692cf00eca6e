package dev.vmpager.internal.agent.jdk;

import org.jspecify.annotations.Nullable;

/** The JDK methods that the agent changes for a reason other than their array accesses. */
public enum Patch {
    /** Hides the fields that objects carry their address in. */
    FILTER_FIELDS("jdk/internal/reflect/Reflection"),
    /** Hides the wrappers around third-party natives. */
    FILTER_METHODS("jdk/internal/reflect/Reflection"),
    /** Sends reflective calls of raw methods through their stubs. */
    METHOD_ACCESSOR("jdk/internal/reflect/ReflectionFactory"),
    /** The same for method handles found by name. */
    FIND_HANDLE("java/lang/invoke/MethodHandles$Lookup"),
    /** The same for method handles made from reflection. */
    UNREFLECT("java/lang/invoke/MethodHandles$Lookup"),
    /** Passes hidden classes, which no transformer sees, to the rewriter. */
    DEFINE_HIDDEN("java/lang/System$"),
    /** Takes the traces of rewriting out of the JVM's messages for null pointers. */
    NULL_MESSAGE("java/lang/NullPointerException"),
    /** Keeps class loading out of the counts, and makes sure of the stack that rewriting needs. */
    LOAD_CLASS("java/lang/ClassLoader"),
    /** Fails the definition of a class that the transformer had no room to rewrite. */
    ADD_CLASS("java/lang/ClassLoader"),
    /** Keeps the linking of call sites and method handles out of the counts. */
    LINK("java/lang/invoke/MethodHandleNatives"),
    /** Keeps every agent's transformer out of the counts, and puts vmpager's after the others. */
    TRANSFORM("sun/instrument/InstrumentationImpl"),
    /** Counts the hashing of strings in a way that repeats. */
    STRING_HASH("java/lang/String"),
    /** Makes sure that there is stack left to produce the results with. */
    EXIT("java/lang/Runtime"),
    /** Frees heap for the JVM to shut down with, if running out of it is what ended a thread. */
    UNCAUGHT("java/lang/Thread"),
    /** Publishes the counters, once something else has paid for starting JMX. */
    MBEAN_SERVER("java/lang/management/ManagementFactory");

    private static final Patch[] ALL = values();

    /** The class, or the start of its name if that ends in a dollar sign. */
    private final String owner;

    Patch(String owner) {
        this.owner = owner;
    }

    /** Whether the JVM has always loaded the class by the time that an agent starts. */
    public boolean isAppliedAtStart() {
        return this != MBEAN_SERVER;
    }

    public static boolean appliesTo(String className) {
        for (Patch patch : ALL) {
            if (patch.isIn(className)) {
                return true;
            }
        }
        return false;
    }

    public static @Nullable Patch of(String className, String method, String descriptor) {
        for (Patch patch : ALL) {
            if (patch.isIn(className) && patch.matches(method, descriptor)) {
                return patch;
            }
        }
        return null;
    }

    private boolean isIn(String className) {
        return owner.endsWith("$") ? className.startsWith(owner) : className.equals(owner);
    }

    private boolean matches(String method, String descriptor) {
        return switch (this) {
            case FILTER_FIELDS -> method.equals("filterFields") && descriptor.startsWith("(Ljava/lang/Class;[");
            case FILTER_METHODS -> method.equals("filterMethods") && descriptor.startsWith("(Ljava/lang/Class;[");
            case METHOD_ACCESSOR ->
                method.equals("newMethodAccessor") && descriptor.startsWith("(Ljava/lang/reflect/Method;");
            case FIND_HANDLE -> method.equals("findStatic") || method.equals("findVirtual");
            case UNREFLECT -> method.equals("unreflect");
            case DEFINE_HIDDEN ->
                method.equals("defineClass")
                        && descriptor.startsWith(
                                "(Ljava/lang/ClassLoader;Ljava/lang/Class;Ljava/lang/String;[BLjava/security/ProtectionDomain;ZI");
            case NULL_MESSAGE -> method.equals("getMessage") || method.equals("fillInStackTrace");
            case LOAD_CLASS ->
                (method.equals("loadClass") && descriptor.startsWith("(Ljava/lang/String;)"))
                        || method.equals("findNative");
            case ADD_CLASS -> method.equals("addClass");
            case LINK ->
                (method.startsWith("link") || method.equals("findMethodHandleType"))
                        && !method.endsWith("Impl")
                        && !method.endsWith("Tracing");
            case STRING_HASH -> method.equals("hashCode");
            case EXIT -> method.equals("exit");
            case UNCAUGHT -> method.equals("dispatchUncaughtException");
            case TRANSFORM -> method.equals("transform");
            case MBEAN_SERVER -> method.equals("getPlatformMBeanServer");
        };
    }
}
