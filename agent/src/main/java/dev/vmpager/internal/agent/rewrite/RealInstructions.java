package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.POP;

import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import org.objectweb.asm.MethodVisitor;

/**
 * Reports what only the real layout counts: the instructions that read an object's header, and the arrays that the JDK
 * allocates. It comes first among the visitors, so that it sees only the method's own instructions.
 */
final class RealInstructions extends Emitter {
    private final MethodContext context;
    private final boolean readsOwnHeader;

    RealInstructions(MethodContext context, Outline outline, Outline.Member method, MethodVisitor next) {
        super(next);
        this.context = context;
        // Choosing a virtual method reads the receiver's class. One that uses a field goes on to touch the object
        // anyway.
        readsOwnHeader = context.mode == Mode.APPLICATION
                && !method.is(ACC_STATIC | ACC_PRIVATE)
                && !method.name().equals("<init>")
                && !new Bytecode(outline.reader, method).usesInstanceFields();
        if (readsOwnHeader) {
            context.line = new Bytecode(outline.reader, method).firstLine();
        }
    }

    @Override
    public void visitCode() {
        super.visitCode();
        if (readsOwnHeader) {
            mv.visitVarInsn(ALOAD, 0);
            report("inspecting");
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == ARRAYLENGTH || opcode == MONITORENTER) {
            emit(DUP);
            report(opcode == ARRAYLENGTH ? "measuring" : "inspecting");
        }
        super.visitInsn(opcode);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        if (opcode == CHECKCAST || opcode == INSTANCEOF) {
            emit(DUP);
            report("inspecting");
        }
        super.visitTypeInsn(opcode, type);
        if (opcode == ANEWARRAY) {
            allocated();
        }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        super.visitIntInsn(opcode, operand);
        if (opcode == NEWARRAY) {
            allocated();
        }
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        super.visitMultiANewArrayInsn(descriptor, dimensions);
        allocated();
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (readsOnlyTheHeader(opcode, owner, name, descriptor)) {
            emit(DUP);
            report("inspecting");
        } else if (readsOnlyItsReceiver(opcode, owner, name, descriptor)) {
            context.useStack(2);
            emit(DUP2, POP);
            report("inspecting");
        }
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        if (name.equals("allocateUninitializedArray")
                || (owner.equals("java/lang/reflect/Array") && name.endsWith("ewArray"))) {
            allocated();
        }
    }

    /** These have their one operand on top of the stack, and no code that could be counted. */
    private static boolean readsOnlyTheHeader(int opcode, String owner, String name, String descriptor) {
        if (opcode == INVOKESTATIC) {
            return name.equals("identityHashCode") && owner.equals("java/lang/System");
        }
        if (owner.equals("java/lang/Class") && (name.equals("isInstance") || name.equals("cast"))) {
            return true;
        }
        return descriptor.startsWith("()")
                && (name.equals("getClass")
                        || (name.equals("hashCode") && owner.equals("java/lang/Object"))
                        || (name.equals("get") && owner.startsWith("java/lang/ref/")));
    }

    /** The same for those whose receiver lies under one argument. */
    private static boolean readsOnlyItsReceiver(int opcode, String owner, String name, String descriptor) {
        return opcode != INVOKESTATIC
                && descriptor.equals("(Ljava/lang/Object;)Z")
                && (name.equals("refersTo") || (name.equals("equals") && owner.equals("java/lang/Object")));
    }

    /** The application's own arrays are {@link AllocationInstructions}' to report. */
    private void allocated() {
        if (context.mode != Mode.APPLICATION) {
            emit(DUP);
            report("allocated");
        }
    }

    private void report(String hook) {
        context.useStack(2);
        push(context.newEncodedSite());
        call(Bridges.REAL, hook, "(Ljava/lang/Object;I)V");
    }
}
