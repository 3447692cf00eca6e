package dev.vmpager.internal.agent.jdk;

import static dev.vmpager.internal.agent.jdk.RawRange.NONE;
import static dev.vmpager.internal.paging.tables.Access.READ;
import static dev.vmpager.internal.paging.tables.Access.WRITE;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.jdk.RawRange.Size;
import dev.vmpager.internal.jvm.RawMemory;
import java.util.List;
import org.objectweb.asm.Type;

/** The memory that the JDK's natives reach, for the real layout, which counts it where they are called. */
public final class RawRanges {
    private RawRanges() {}

    /** None for any other method. */
    public static List<RawRange> of(String owner, String name, String descriptor) {
        if (owner.equals(RawRules.UNSAFE)) {
            return ofUnsafe(name, descriptor);
        }
        if (owner.startsWith("java/util/zip/")) {
            if (name.startsWith("flateB", 2)) {
                return ofZlib(descriptor);
            }
            if (descriptor.equals("(IJII)I")
                    && (name.endsWith("0") || !owner.endsWith("CRC32"))) { // a direct buffer's checksum
                return List.of(
                        new RawRange(NONE, 1, 2, owner.endsWith("CRC32C") ? Size.END : Size.OPERAND, 3, false, READ));
            }
        }
        if (owner.startsWith("sun/nio/ch/")
                && name.endsWith("0")
                && descriptor.startsWith("(Ljava/io/FileDescriptor;JI")) {
            boolean reads = name.endsWith("read0") || name.equals("receive0");
            boolean writes = name.endsWith("write0") || name.equals("send0");
            return reads || writes
                    ? List.of(new RawRange(NONE, 1, NONE, Size.RESULT, 0, false, reads ? WRITE : READ))
                    : List.of();
        }
        Staging staging = RawRules.mayBeRaw(owner, descriptor) ? RawRules.stagingOf(owner, name) : null;
        return staging == null ? List.of() : ofStaged(staging, descriptor);
    }

    /** Whether a call of {@code Unsafe} in this class clears the memory of a direct buffer or a segment that is being allocated. */
    public static boolean zeroesNewMemory(String caller, String name, String descriptor) {
        return name.equals("setMemory")
                && descriptor.equals("(JJB)V")
                && (caller.equals("java/nio/DirectByteBuffer")
                        || caller.equals("java/nio/Bits")
                        || caller.startsWith("jdk/internal/foreign/"));
    }

    private static List<RawRange> ofUnsafe(String name, String descriptor) {
        boolean hasBase = descriptor.startsWith("(" + Descriptors.OBJECT + "J");
        int base = hasBase ? 0 : NONE;
        int next = hasBase ? 2 : 1;
        if (!hasBase && !descriptor.startsWith("(J")) {
            return List.of();
        }
        if (name.equals("copyMemory") || name.equals("copySwapMemory")) {
            return List.of(
                    new RawRange(base, next - 1, NONE, Size.OPERAND, 2 * next, false, READ),
                    new RawRange(hasBase ? next : NONE, 2 * next - 1, NONE, Size.OPERAND, 2 * next, false, WRITE));
        }
        if (name.equals("setMemory")) {
            return List.of(new RawRange(base, next - 1, NONE, Size.OPERAND, next, false, WRITE));
        }
        int width = widthIn(name);
        int access = name.startsWith("get") && !name.startsWith("getAnd") ? READ : WRITE;
        return width == 0 ? List.of() : List.of(new RawRange(base, next - 1, NONE, Size.FIXED, width, false, access));
    }

    /** The size of the type that an accessor names, or 0 if the method is no accessor. */
    private static int widthIn(String name) {
        if (name.contains("Reference")) {
            return RawMemory.pointerSize();
        }
        UnsafeAccessor accessor = UnsafeAccessor.parse(name.replace("Address", "Long")
                .replace("BitwiseOr", "Set")
                .replace("BitwiseAnd", "Set")
                .replace("BitwiseXor", "Set"));
        return accessor == null ? 0 : accessor.width();
    }

    /** After the stream come the input and the output, each an array, an offset and a length, or an address and a length. */
    private static List<RawRange> ofZlib(String descriptor) {
        Type[] types = Type.getArgumentTypes(descriptor);
        int output = types[1].getSort() == Type.ARRAY ? 4 : 3;
        return List.of(zlibRange(types, 1, Size.ZLIB_INPUT, READ), zlibRange(types, output, Size.ZLIB_OUTPUT, WRITE));
    }

    private static RawRange zlibRange(Type[] types, int at, Size size, int access) {
        boolean isArray = types[at].getSort() == Type.ARRAY;
        return new RawRange(isArray ? at : NONE, isArray ? at + 1 : at, NONE, size, 0, isArray, access);
    }

    private static List<RawRange> ofStaged(Staging staging, String descriptor) {
        if (staging == Staging.GET_ELEMENT || staging == Staging.SET_ELEMENT) {
            return List.of(
                    new RawRange(0, 1, NONE, Size.FIXED, 1, true, staging == Staging.GET_ELEMENT ? READ : WRITE));
        }
        Type[] types = Type.getArgumentTypes(descriptor);
        int array = 0;
        while (array < types.length && types[array].getSort() != Type.ARRAY) {
            array++;
        }
        if (array + 2 >= types.length) {
            return List.of(); // an overload that takes the whole array, and leads to the native
        }
        Size size =
                staging == Staging.READ ? Size.RESULT : staging == Staging.CHECKSUM_TO_END ? Size.END : Size.OPERAND;
        return List.of(
                new RawRange(array, array + 1, NONE, size, array + 2, true, staging == Staging.READ ? WRITE : READ));
    }
}
