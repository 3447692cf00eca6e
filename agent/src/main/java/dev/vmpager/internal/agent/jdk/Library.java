package dev.vmpager.internal.agent.jdk;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.classfile.JdkImage;
import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.sites.BlindSpot;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sorts the JDK's classes and methods by what happens to counting when they are called. */
public final class Library {
    /** What a call does to the counting of collections and strings. */
    public enum Effect {
        /** It reaches no collection and no array, so there is nothing to say. */
        NONE,
        /** What it does with collections and strings is done for the caller. */
        COUNTS,
        /** What it does with them is the JDK's own business, which caches and the collector can change. */
        MUTES
    }

    private static final List<String> COLLECTION_ENDINGS =
            List.of("Map", "Set", "List", "Queue", "Deque", "Collection", "Collections", "View");

    private static final Set<String> COUNTED = Set.of(
            "java/lang/AbstractStringBuilder",
            "java/lang/String",
            "java/lang/StringBuffer",
            "java/lang/StringBuilder",
            "java/lang/StringCoding",
            "java/lang/StringLatin1",
            "java/lang/StringUTF16",
            "java/util/Arrays",
            "java/util/ComparableTimSort",
            "java/util/DualPivotQuicksort",
            "java/util/Hashtable",
            "java/util/Properties",
            "java/util/Spliterators",
            "java/util/Stack",
            "java/util/TimSort",
            "java/util/Vector",
            "jdk/internal/util/ArraysSupport");

    /** Types through which collections and strings are used. */
    private static final Set<String> TRANSPARENT = Set.of(
            "java/lang/Appendable",
            "java/lang/CharSequence",
            "java/lang/Comparable",
            "java/lang/Iterable",
            "java/util/Comparator",
            "java/util/Enumeration",
            "java/util/Iterator",
            "java/util/ListIterator",
            "java/util/Objects",
            "java/util/PrimitiveIterator",
            "java/util/Spliterator");

    /** Classes whose methods reach nothing, as long as they take and return no string or array. */
    private static final Set<String> ARITHMETIC = Set.of(
            "java/lang/Boolean",
            "java/lang/Byte",
            "java/lang/Character",
            "java/lang/Double",
            "java/lang/Float",
            "java/lang/Integer",
            "java/lang/Long",
            "java/lang/Math",
            "java/lang/Number",
            "java/lang/Short",
            "java/lang/StrictMath");

    private static final List<String> COLLECTION_INTERFACES = List.of(
            "java/lang/Iterable",
            "java/util/Collection",
            "java/util/Deque",
            "java/util/List",
            "java/util/Map",
            "java/util/NavigableMap",
            "java/util/NavigableSet",
            "java/util/SortedMap",
            "java/util/SortedSet",
            "java/util/concurrent/BlockingQueue");

    private final JdkImage jdk;
    private final Set<String> collectionMethods = new HashSet<>();

    public Library(JdkImage jdk) {
        this.jdk = jdk;
        for (String name : COLLECTION_INTERFACES) {
            for (Outline.Member method : requireNonNull(jdk.read(name)).methods) {
                collectionMethods.add(method.name() + method.descriptor());
            }
        }
    }

    /** Whether the class's own accesses are counted while it works for the application. */
    public static boolean isCounted(String className) {
        String outer = outerOf(className);
        if (COUNTED.contains(outer)) {
            return true;
        }
        String inPackage = outer.substring(0, outer.lastIndexOf('/') + 1);
        // What a WeakHashMap does depends on when the collector runs.
        if ((!inPackage.equals("java/util/") && !inPackage.equals("java/util/concurrent/"))
                || outer.endsWith("/WeakHashMap")) {
            return false;
        }
        for (String ending : COLLECTION_ENDINGS) {
            if (outer.endsWith(ending)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the class is a box, or has only functions of numbers. */
    public static boolean isArithmetic(String className) {
        return ARITHMETIC.contains(className);
    }

    /** The data that a call reaches and the model does not count, if it is of a kind that programs keep much of. */
    public static @Nullable BlindSpot blindSpotOf(String owner, String name) {
        if (isArithmetic(owner)) {
            return !owner.endsWith("Boolean") && (name.equals("valueOf") || name.endsWith("Value"))
                    ? BlindSpot.BOXES
                    : null;
        }
        return switch (owner.substring(0, owner.lastIndexOf('/') + 1)) {
            case "java/math/" -> BlindSpot.BIG_NUMBERS;
            case "java/time/" -> BlindSpot.DATES;
            case "java/nio/" -> owner.endsWith("Buffer") ? BlindSpot.BUFFERS : null;
            case "java/util/concurrent/atomic/" -> BlindSpot.ATOMICS;
            case "java/awt/image/" -> BlindSpot.IMAGES;
            case "java/util/regex/" -> BlindSpot.REGULAR_EXPRESSIONS;
            case "java/lang/foreign/", "jdk/incubator/foreign/" -> BlindSpot.RAW_ACCESS;
            default ->
                switch (owner) {
                    case "java/util/Date", "java/util/Calendar" -> BlindSpot.DATES;
                    case "java/lang/invoke/VarHandle", "java/lang/reflect/Field", "sun/misc/Unsafe" ->
                        BlindSpot.RAW_ACCESS;
                    default -> null;
                };
        };
    }

    /** Whether a call copies or fills an array in bulk. Such calls count even when collections do not. */
    public static boolean isBulk(String owner, String name) {
        return owner.equals("java/util/Arrays") && (name.equals("fill") || name.startsWith("copyOf"));
    }

    public Effect effectOf(int opcode, String owner, String name, String descriptor) {
        if (!jdk.contains(owner)) {
            return opcode == INVOKESTATIC || owner.charAt(0) == '[' ? Effect.NONE : effectIfInherited(name, descriptor);
        }
        if (reachesNothing(owner, name, descriptor)) {
            return Effect.NONE;
        }
        if (owner.equals("java/lang/Object")) {
            return name.equals("equals") || name.equals("hashCode") || name.equals("toString")
                    ? Effect.COUNTS
                    : Effect.NONE;
        }
        boolean counts = isCounted(owner)
                || TRANSPARENT.contains(outerOf(owner))
                || owner.startsWith("java/util/function/")
                || owner.startsWith("java/util/stream/");
        return counts ? Effect.COUNTS : Effect.MUTES;
    }

    /** A call that names an application class may still reach a method that it inherits from the JDK. */
    private Effect effectIfInherited(String name, String descriptor) {
        if (collectionMethods.contains(name + descriptor)) {
            return Effect.COUNTS;
        }
        return (name.startsWith("read") || name.startsWith("write")) && Descriptors.takesPrimitiveArray(descriptor)
                ? Effect.MUTES
                : Effect.NONE;
    }

    private static boolean reachesNothing(String owner, String name, String descriptor) {
        if (ARITHMETIC.contains(owner)) {
            return !descriptor.contains("[") && !descriptor.contains("String") && !descriptor.contains("CharSequence");
        }
        return switch (owner) {
            case "java/util/Objects" -> name.startsWith("check") || name.equals("requireNonNull");
            case "java/lang/System" ->
                name.equals("arraycopy") || name.equals("identityHashCode") || name.equals("nanoTime");
            case "java/lang/Record", "jdk/internal/util/Preconditions" -> true;
            default -> false;
        };
    }

    private static String outerOf(String className) {
        int dollar = className.indexOf('$');
        return dollar < 0 ? className : className.substring(0, dollar);
    }
}
