package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.NEW;

import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Finds a constructor's call of {@code super} or {@code this}, before which the object cannot be passed to the bridge.
 * After it, the object gets its address and the fields written so far are reported.
 */
final class Constructors extends Emitter {
    private final MethodContext context;
    private final String superName;
    /** Objects that {@code new} has made and whose constructors have yet to be called. */
    private int unconstructed;

    private boolean frameIsBeforeSuper = true;
    private boolean thisIsOverwritten;

    Constructors(MethodContext context, String superName, MethodVisitor next) {
        super(next);
        this.context = context;
        this.superName = superName;
        context.beforeSuper = true;
    }

    /** Code need not run in the order written: Groovy switches between several calls of {@code super}. */
    @Override
    public void visitFrame(int type, int localCount, Object[] locals, int stackCount, Object[] stack) {
        if (type == F_NEW || type == F_FULL) {
            frameIsBeforeSuper = localCount > 0 && Opcodes.UNINITIALIZED_THIS.equals(locals[0]);
        }
        context.beforeSuper = frameIsBeforeSuper;
        List<Object> fresh = new ArrayList<>();
        for (int i = 0; i < stackCount; i++) {
            if (stack[i] instanceof Label && !fresh.contains(stack[i])) {
                fresh.add(stack[i]);
            }
        }
        unconstructed = fresh.size();
        super.visitFrame(type, localCount, locals, stackCount, stack);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        unconstructed += opcode == NEW ? 1 : 0;
        super.visitTypeInsn(opcode, type);
    }

    @Override
    public void visitVarInsn(int opcode, int local) {
        thisIsOverwritten |= local == 0 && opcode >= ISTORE && opcode <= ASTORE;
        super.visitVarInsn(opcode, local);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (name.equals("<init>")) {
            context.callingSuper = context.beforeSuper
                    && unconstructed == 0
                    && (owner.equals(superName) || owner.equals(context.className));
            unconstructed = Math.max(0, unconstructed - 1);
        }
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        if (context.callingSuper) {
            context.callingSuper = false;
            context.beforeSuper = false;
            if (!thisIsOverwritten) {
                afterSuper(owner);
            }
        }
    }

    private void afterSuper(String owner) {
        if (context.rewriting.isReal()) {
            // The first constructor of the chain that is counted reports the allocation.
            if (context.rewriting.jdk().contains(owner) && !context.rewriting.counts(owner)) {
                context.useStack(2);
                mv.visitVarInsn(ALOAD, 0);
                push(context.newEncodedSite());
                call(Bridges.REAL, "constructing", "(Ljava/lang/Object;I)V");
            }
        } else if (context.mode == Mode.APPLICATION && context.rewriting.jdk().contains(owner)) {
            context.useStack(1);
            mv.visitVarInsn(ALOAD, 0);
            call(Bridges.FIELDS, "constructing", "(Ljava/lang/Object;)V");
        }
        for (int site : context.earlyWrites) {
            mv.visitVarInsn(ALOAD, 0);
            push(site);
            call(context.fieldBridge(), "wrote", "(Ljava/lang/Object;I)V");
        }
    }
}
