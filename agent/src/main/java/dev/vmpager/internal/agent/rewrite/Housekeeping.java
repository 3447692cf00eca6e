package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Keeps everything that a JDK method does with collections and strings out of the counts, however it ends. */
final class Housekeeping extends Emitter {
    private final String entry;
    private final int frameType;
    private final Label start = new Label();

    /**
     * Brackets a method.
     *
     * @param entry the bridge's method to begin with
     * @param frameType {@code F_NEW} or {@code F_FULL}, as the method's other frames are expanded or not
     */
    Housekeeping(String entry, int frameType, MethodVisitor next) {
        super(next);
        this.entry = entry;
        this.frameType = frameType;
    }

    @Override
    public void visitCode() {
        super.visitCode();
        call(Bridges.CALLS, entry, "()V");
        mv.visitLabel(start);
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode >= IRETURN && opcode <= RETURN) {
            call(Bridges.CALLS, "endHousekeeping", "()V");
        }
        super.visitInsn(opcode);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        Label handler = new Label();
        mv.visitTryCatchBlock(start, handler, handler, null); // last, so that the method's own handlers come first
        mv.visitLabel(handler);
        mv.visitFrame(frameType, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
        call(Bridges.CALLS, "endHousekeeping", "()V");
        emit(ATHROW);
        super.visitMaxs(maxStack + 1, maxLocals);
    }
}
