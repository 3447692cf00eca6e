package dev.vmpager.internal.agent.rewrite;

/**
 * The names under which rewritten code knows the bridge. Its classes are defined in {@code java.lang}, the one package
 * that every class loader and every module can see.
 */
public final class Bridges {
    /** What replaces the bridge's package in the names of its classes. */
    public static final String PREFIX = "java/lang/Vmpager";

    public static final String COUNTED = PREFIX + "CountedBridge";
    /** The copy of {@link #COUNTED} for tight loops. */
    public static final String LOOPS = PREFIX + "LoopBridge";

    static final String ARRAYS = PREFIX + "ArrayBridge";
    static final String FIELDS = PREFIX + "FieldBridge";
    static final String CALLS = PREFIX + "CallBridge";
    static final String RAW = PREFIX + "RawBridge";
    static final String JDK = PREFIX + "JdkBridge";

    private Bridges() {}

    /** Whether the agent defined the class of this internal name inside the JDK's packages. */
    public static boolean isGenerated(String className) {
        return className.startsWith(PREFIX)
                || className.startsWith(BodyCalls.PREFIX)
                || className.endsWith(Stubs.SUFFIX);
    }
}
