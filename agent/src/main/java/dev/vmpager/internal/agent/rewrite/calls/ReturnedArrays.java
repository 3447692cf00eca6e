package dev.vmpager.internal.agent.rewrite.calls;

import static org.objectweb.asm.Opcodes.ARETURN;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Checks the primitive array that an application's method returns, in case its caller is JNI code. */
public final class ReturnedArrays extends Emitter {
    private final MethodContext context;
    private final Type type;

    private ReturnedArrays(MethodContext context, Type type, MethodVisitor next) {
        super(next);
        this.context = context;
        this.type = type;
    }

    public static MethodVisitor around(MethodContext context, MethodVisitor next) {
        String descriptor = context.method.descriptor();
        String result = descriptor.substring(descriptor.lastIndexOf(')') + 1);
        return Descriptors.isPrimitiveArray(result) ? new ReturnedArrays(context, Type.getType(result), next) : next;
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == ARETURN) {
            context.changed = true;
            call(Bridges.RAW, "returning", "(Ljava/lang/Object;)Ljava/lang/Object;");
            cast(type);
        }
        super.visitInsn(opcode);
    }
}
