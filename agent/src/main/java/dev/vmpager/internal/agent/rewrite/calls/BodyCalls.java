package dev.vmpager.internal.agent.rewrite.calls;

import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.jdk.RawMethod;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.GeneratedClasses;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;

/**
 * Generates the calls that run an intrinsic's Java body. The compiler swaps in its own version only where it can see
 * which method is called. {@code MethodHandle.linkToStatic}, the JVM's primitive under all method handles, takes the
 * method as a run-time value; unlike a method handle it needs no linking in Java and is never specialised later.
 */
public final class BodyCalls {
    private static final String MEMBER = "java/lang/invoke/MemberName";

    private BodyCalls() {}

    /** Emits the call, with the operands on the stack. */
    static void emit(Emitter code, RewriteContext rewriting, RawMethod method) {
        StringBuilder parameters = new StringBuilder();
        for (Type type : method.operands()) {
            parameters.append(erase(type));
        }
        Type result = Type.getReturnType(method.descriptor());
        String linker = method.isStatic() ? "linkToStatic" : "linkToSpecial"; // a test checks that none is overridable
        String name =
                Bridges.BODY_PREFIX + linker + (parameters + "_" + erase(result)).replace(Descriptors.OBJECT, "L");
        String descriptor = "(" + parameters + "I)" + erase(result);
        if (!rewriting.generated().has(name)) {
            rewriting
                    .generated()
                    .define(name, generate(name, descriptor, linker).toByteArray());
        }
        code.push(method.id());
        code.call(name, "call", descriptor);
        if (result.getSort() >= Type.ARRAY) {
            code.cast(result);
        }
    }

    private static ClassWriter generate(String name, String descriptor, String linker) {
        Type[] types = Type.getArgumentTypes(descriptor);
        int[] locals = Emitter.localsFor(types, 0);
        ClassWriter writer = GeneratedClasses.begin(name);
        Emitter code = new Emitter(GeneratedClasses.hiddenMethod(writer, "call", descriptor));
        code.visitCode();
        code.load(types, locals);
        code.call(Bridges.RAW, "member", "(I)Ljava/lang/Object;");
        code.visitTypeInsn(CHECKCAST, MEMBER);
        code.call("java/lang/invoke/MethodHandle", linker, descriptor.replace("I)", "L" + MEMBER + ";)"));
        code.emit(Type.getReturnType(descriptor).getOpcode(IRETURN));
        code.visitMaxs(locals[types.length] + 1, locals[types.length]);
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
