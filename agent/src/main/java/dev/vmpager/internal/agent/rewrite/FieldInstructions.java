package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.objects.DeclaredField;
import dev.vmpager.internal.sites.FieldName;
import org.objectweb.asm.MethodVisitor;

/**
 * Adds a call of the bridge to each field instruction. The instruction stays, so volatility, class initialisation and
 * exceptions remain the JVM's, and the bridge reads the value from the field itself.
 */
final class FieldInstructions extends Emitter {
    private final MethodContext context;
    private final Outline outline;

    FieldInstructions(MethodContext context, Outline outline, MethodVisitor next) {
        super(next);
        this.outline = outline;
        this.context = context;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        context.nextAccess();

        boolean isStatic = opcode == GETSTATIC || opcode == PUTSTATIC;
        if ((isStatic && context.mode != Mode.APPLICATION) || (opcode == GETSTATIC && isConstant(owner, name))) {
            super.visitFieldInsn(opcode, owner, name, descriptor);
            return;
        }
        int site = context.newFieldSite(new FieldName(owner.replace('/', '.'), name, descriptor));
        context.useStack(isStatic ? 1 : 2);
        if (isStatic) {
            super.visitFieldInsn(opcode, owner, name, descriptor);
            report(opcode == GETSTATIC ? "readStatic" : "wroteStatic", "", descriptor, site);
        } else if (opcode == GETFIELD) {
            emit(DUP);
            report("reading", Descriptors.OBJECT, descriptor, site);
            super.visitFieldInsn(opcode, owner, name, descriptor);
        } else if (context.beforeSuper && owner.equals(context.className)) {
            super.visitFieldInsn(opcode, owner, name, descriptor);
            context.earlyWrites.add(site);
        } else {
            if (descriptor.equals("J") || descriptor.equals("D")) {
                emit(DUP2_X1, POP2, DUP_X2, DUP_X2, POP); // object object value
            } else {
                emit(SWAP, DUP_X1, SWAP); // object object value
            }
            super.visitFieldInsn(opcode, owner, name, descriptor);
            report("wrote", Descriptors.OBJECT, descriptor, site);
        }
    }

    /** Compiled code holds a static final field's value, so the real machine does not read the field. */
    private boolean isConstant(String owner, String name) {
        return context.rewriting.isReal() && owner.equals(outline.name) && outline.constants.contains(name);
    }

    private void report(String hook, String operand, String fieldType, int site) {
        if (context.window() >= 0) {
            push(new DeclaredField("", fieldType, false).width());
            callThroughWindow(context, site, hook, "(" + operand + "II)V");
        } else {
            push(site);
            call(context.fieldBridge(), hook, "(" + operand + "I)V");
        }
    }
}
