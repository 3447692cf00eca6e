package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.jdk.RawMethod;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;

/**
 * Generates the calls that run an intrinsic's Java body. The compiler swaps in its own version only where it can see
 * which method is called. {@code MethodHandle.linkToStatic}, the JVM's primitive under all method handles, takes the
 * method as a run-time value; unlike a method handle it needs no linking in Java and is never specialised later.
 */
final class BodyCalls {
    static final String PREFIX = "java/lang/invoke/VmpagerBody$";

    private static final String MEMBER = "java/lang/invoke/MemberName";

    private BodyCalls() {}

    /** Emits the call, with the operands on the stack. */
    static void emit(Emitter code, Toolkit toolkit, RawMethod method) {
        StringBuilder parameters = new StringBuilder();
        for (Type type : method.operands()) {
            parameters.append(erase(type));
        }
        Type result = Type.getReturnType(method.descriptor());
        String linker = method.isStatic() ? "linkToStatic" : "linkToSpecial"; // a test checks that none is overridable
        String name = PREFIX + linker + (parameters + "_" + erase(result)).replace(Descriptors.OBJECT, "L");
        String descriptor = "(" + parameters + "I)" + erase(result);
        if (!toolkit.generated().has(name)) {
            toolkit.generated().define(name, generate(name, descriptor, linker).toByteArray());
        }
        code.push(method.id());
        code.call(name, "call", descriptor);
        if (result.getSort() >= Type.ARRAY) {
            code.cast(result);
        }
    }

    private static ClassWriter generate(String name, String descriptor, String linker) {
        Type[] types = Type.getArgumentTypes(descriptor);
        int[] slots = Emitter.slots(types, 0);
        ClassWriter writer = GeneratedClasses.begin(name);
        Emitter code = new Emitter(GeneratedClasses.hiddenMethod(writer, "call", descriptor));
        code.visitCode();
        code.load(types, slots);
        code.call(Bridges.RAW, "member", "(I)Ljava/lang/Object;");
        code.visitTypeInsn(CHECKCAST, MEMBER);
        code.call("java/lang/invoke/MethodHandle", linker, descriptor.replace("I)", "L" + MEMBER + ";)"));
        code.emit(Type.getReturnType(descriptor).getOpcode(IRETURN));
        code.visitMaxs(slots[types.length] + 1, slots[types.length]);
        code.visitEnd();
        return writer;
    }

    private static String erase(Type type) {
        if (type.getSort() >= Type.ARRAY) {
            return Descriptors.OBJECT;
        }
        return type.getSort() >= Type.BOOLEAN && type.getSort() <= Type.INT ? "I" : type.getDescriptor();
    }
}
