package dev.vmpager.internal.agent.classfile;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import dev.vmpager.internal.objects.DeclaredField;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;

/**
 * The parts of a class file that decide whether and how to rewrite it. They are read straight from the bytes, as ASM's
 * visitors would decode every instruction to get at them, and most JDK classes need no rewriting at all.
 */
public final class Outline {
    private static final int UTF8 = 1;
    private static final int METHOD_REF = 10;
    private static final String INTRINSIC = "Ljdk/internal/vm/annotation/IntrinsicCandidate;";

    /** A method as its class declares it. */
    public record Member(
            String name,
            String descriptor,
            int access,
            int maxLocals,
            int codeStart,
            int codeBytes,
            boolean intrinsic) {
        public boolean is(int flag) {
            return (access & flag) != 0;
        }
    }

    /** A method as the constant pool names it. */
    public record Call(String owner, String name, String descriptor) {}

    public final ClassReader reader;
    public final String name;
    public final List<DeclaredField> fields = new ArrayList<>();
    /** The names of the static final fields. */
    public final Set<String> constants = new HashSet<>();

    public final List<Member> methods = new ArrayList<>();

    private final byte[] bytes;
    private final char[] buffer;

    public Outline(byte[] bytes) {
        this.bytes = bytes;
        reader = new ClassReader(bytes);
        buffer = new char[reader.getMaxStringLength()];
        name = reader.getClassName();
        int at = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
        readMethods(readFields(at));
    }

    public byte[] bytes() {
        return bytes;
    }

    public int majorVersion() {
        return reader.readUnsignedShort(6);
    }

    /** Whether the class declares a native method or loads a native library. */
    public boolean bringsNativeCode() {
        for (Member method : methods) {
            if (method.is(ACC_NATIVE)) {
                return true;
            }
        }
        for (int i = 1; i < reader.getItemCount(); i++) {
            int at = reader.getItem(i);
            if (at != 0 && bytes[at - 1] == METHOD_REF) {
                String owner = reader.readClass(at, buffer);
                if ((owner.equals("java/lang/System") || owner.equals("java/lang/Runtime"))
                        && text(reader.getItem(reader.readUnsignedShort(at + 2)))
                                .startsWith("load")) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether it names a method of a class whose internal name starts so. */
    public boolean callsInto(String prefix) {
        for (int i = 1; i < reader.getItemCount(); i++) {
            int at = reader.getItem(i);
            if (at != 0
                    && bytes[at - 1] == METHOD_REF
                    && reader.readClass(at, buffer).startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    public boolean hasInitializer() {
        for (Member method : methods) {
            if (method.name().equals("<clinit>")) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether a primitive array type is named anywhere in the class. If none is, verified code in it can use only the
     * primitive arrays that it has just allocated itself.
     */
    public boolean mentionsPrimitiveArrays() {
        for (int i = 1; i < reader.getItemCount(); i++) {
            int at = reader.getItem(i);
            if (at == 0 || bytes[at - 1] != UTF8) {
                continue;
            }
            int last = at + 1 + reader.readUnsignedShort(at);
            for (at += 2; at < last; at++) {
                if (bytes[at] == '[' && Descriptors.isPrimitive((char) bytes[at + 1])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The methods of classes, not of interfaces, that the class refers to. */
    public List<Call> calls() {
        List<Call> calls = new ArrayList<>();
        for (int i = 1; i < reader.getItemCount(); i++) {
            int at = reader.getItem(i);
            if (at != 0 && bytes[at - 1] == METHOD_REF) {
                int nameAndType = reader.getItem(reader.readUnsignedShort(at + 2));
                calls.add(new Call(reader.readClass(at, buffer), text(nameAndType), text(nameAndType + 2)));
            }
        }
        return calls;
    }

    // A field or method is: access, name, descriptor, attribute count (2 bytes each), attributes.
    // An attribute is: name (2 bytes), length (4 bytes), contents.

    private int readFields(int start) {
        int at = start + 2;
        for (int left = reader.readUnsignedShort(start); left > 0; left--) {
            boolean isStatic = (reader.readUnsignedShort(at) & ACC_STATIC) != 0;
            fields.add(new DeclaredField(text(at + 2), text(at + 4), isStatic));
            if (isStatic && (reader.readUnsignedShort(at) & ACC_FINAL) != 0) {
                constants.add(text(at + 2));
            }
            int attributes = reader.readUnsignedShort(at + 6);
            for (at += 8; attributes > 0; attributes--) {
                at += 6 + reader.readInt(at + 2);
            }
        }
        return at;
    }

    private void readMethods(int start) {
        int at = start + 2;
        for (int left = reader.readUnsignedShort(start); left > 0; left--) {
            int method = at;
            int maxLocals = 0;
            int codeStart = 0;
            int codeBytes = 0;
            boolean intrinsic = false;
            int attributes = reader.readUnsignedShort(at + 6);
            for (at += 8; attributes > 0; attributes--) {
                if (text(at).equals("Code")) {
                    maxLocals = reader.readUnsignedShort(at + 8);
                    codeBytes = reader.readInt(at + 10);
                    codeStart = at + 14;
                } else if (text(at).equals("RuntimeVisibleAnnotations")) {
                    intrinsic = namesIntrinsic(at + 8, at + 6 + reader.readInt(at + 2));
                }
                at += 6 + reader.readInt(at + 2);
            }
            methods.add(new Member(
                    text(method + 2),
                    text(method + 4),
                    reader.readUnsignedShort(method),
                    maxLocals,
                    codeStart,
                    codeBytes,
                    intrinsic));
        }
    }

    /** Looks for the annotation's type followed by an empty list of values, wherever other annotations have put it. */
    private boolean namesIntrinsic(int start, int end) {
        for (int at = start; at + 4 <= end; at++) {
            int index = reader.readUnsignedShort(at);
            int item = index < reader.getItemCount() ? reader.getItem(index) : 0;
            if (item != 0
                    && bytes[item - 1] == UTF8
                    && reader.readUnsignedShort(at + 2) == 0
                    && text(at).equals(INTRINSIC)) {
                return true;
            }
        }
        return false;
    }

    private String text(int at) {
        return reader.readUTF8(at, buffer);
    }
}
