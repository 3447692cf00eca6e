package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;
import static org.objectweb.asm.Opcodes.T_INT;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import org.objectweb.asm.MethodVisitor;

/** Rewrites the instructions that make arrays, and the calls that clone arrays and objects. */
final class AllocationInstructions extends Emitter {
    /** In the order of {@code newarray}'s operands, from {@code T_BOOLEAN}. */
    private static final String PRIMITIVES = "ZCFDBSIJ";

    private final MethodContext context;

    AllocationInstructions(MethodContext context, MethodVisitor next) {
        super(next);
        this.context = context;
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        if (opcode != NEWARRAY || context.mode != Mode.APPLICATION) {
            super.visitIntInsn(opcode, operand);
            return;
        }
        context.useStack(2);
        push(operand - T_BOOLEAN);
        push(context.newEncodedSite());
        call(Bridges.ARRAYS, "newArray", "(III)Ljava/lang/Object;");
        mv.visitTypeInsn(CHECKCAST, "[" + PRIMITIVES.charAt(operand - T_BOOLEAN));
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        super.visitTypeInsn(opcode, type);
        if (opcode == ANEWARRAY && context.mode == Mode.APPLICATION) {
            context.useStack(2);
            emit(DUP);
            push(context.newEncodedSite());
            call(Bridges.ARRAYS, "allocated", "(Ljava/lang/Object;I)V");
        }
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        if (context.mode != Mode.APPLICATION) {
            super.visitMultiANewArrayInsn(descriptor, dimensions);
            return;
        }
        context.useStack(3);
        push(dimensions);
        mv.visitIntInsn(NEWARRAY, T_INT);
        for (int i = dimensions - 1; i >= 0; i--) {
            emit(DUP_X1, SWAP); // lengths lengths length
            push(i);
            emit(SWAP, IASTORE);
        }
        // An empty array conveys the type: class files before Java 5 have no class constants.
        push(0);
        mv.visitMultiANewArrayInsn(descriptor, 1);
        push(context.newEncodedSite());
        call(Bridges.ARRAYS, "newNested", "([ILjava/lang/Object;I)Ljava/lang/Object;");
        mv.visitTypeInsn(CHECKCAST, descriptor);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (opcode == INVOKESTATIC || !name.equals("clone") || !descriptor.equals("()Ljava/lang/Object;")) {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            return;
        }
        // Old compilers name Object as the owner of an array's clone.
        boolean mayBeStandIn =
                Descriptors.isPrimitiveArray(owner) || (opcode == INVOKEVIRTUAL && owner.equals("java/lang/Object"));
        boolean isArray = owner.charAt(0) == '[';
        if (!mayBeStandIn && !(isArray ? context.mode.mirrors() : countsObjectClone(opcode))) {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            return;
        }
        context.useStack(3);
        emit(DUP);
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface); // original copy
        if (!mayBeStandIn) {
            emit(DUP_X1); // keeps the JVM's own result, which its messages may quote
        }
        push(context.newEncodedSite());
        call(Bridges.ARRAYS, "cloned", "(Ljava/lang/Object;Ljava/lang/Object;I)Ljava/lang/Object;");
        if (!mayBeStandIn) {
            emit(POP);
        }
    }

    /** The real layout cannot tell afterwards where a copy came from, so it takes {@code super.clone()} for the one that makes it. */
    private boolean countsObjectClone(int opcode) {
        return context.rewriting.isReal() ? context.mode.mirrors() && opcode == INVOKESPECIAL : !context.mode.isJdk();
    }
}
