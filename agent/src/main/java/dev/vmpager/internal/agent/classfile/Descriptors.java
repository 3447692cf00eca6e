package dev.vmpager.internal.agent.classfile;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Questions about type and method descriptors. */
public final class Descriptors {
    public static final String OBJECT = "Ljava/lang/Object;";

    private Descriptors() {}

    static boolean isPrimitive(char c) {
        return c == 'B' || c == 'C' || c == 'I' || c == 'J' || c == 'D' || c == 'F' || c == 'S' || c == 'Z';
    }

    /** Whether the type is a one-dimensional array of a primitive type. */
    public static boolean isPrimitiveArray(String type) {
        return type.length() == 2 && type.charAt(0) == '[';
    }

    /** Whether a value of this type could be a stand-in. */
    public static boolean mayBeStandIn(String type) {
        return isPrimitiveArray(type) || type.equals(OBJECT);
    }

    /** Whether a parameter is a primitive array, of any number of dimensions. */
    public static boolean takesPrimitiveArray(String method) {
        int end = method.indexOf(')');
        for (int at = method.indexOf('['); at >= 0 && at < end; at = method.indexOf('[', at + 1)) {
            if (isPrimitive(method.charAt(at + 1))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a parameter is declared as {@code Object}. */
    public static boolean takesObject(String method) {
        int end = method.indexOf(')');
        for (int at = method.indexOf(OBJECT); at >= 0 && at < end; at = method.indexOf(OBJECT, at + 1)) {
            if (method.charAt(at - 1) != '[') {
                return true;
            }
        }
        return false;
    }

    /** The types of a call's operands: the receiver, if there is one, then the parameters. */
    public static Type[] operands(@Nullable String receiver, String method) {
        return Type.getArgumentTypes(receiver == null ? method : withReceiver(receiver, method));
    }

    /** The descriptor of a static method that takes the receiver as its first parameter. */
    public static String withReceiver(String receiver, String method) {
        return "(L" + receiver + ";" + method.substring(1);
    }
}
