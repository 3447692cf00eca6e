package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.IADD;

import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import org.objectweb.asm.MethodVisitor;

/**
 * Spells a large number as a round one plus a small one, so that thousands of site numbers share a few constants. When the
 * JVM redefines a class, it searches the whole constant pool for each new constant, which would be most of a start.
 */
final class SharedConstants extends Emitter {
    private static final int SMALL_PART = Short.MAX_VALUE;

    SharedConstants(MethodVisitor next) {
        super(next);
    }

    @Override
    public void visitLdcInsn(Object value) {
        if (value instanceof Integer number && number > SMALL_PART) {
            push(number & ~SMALL_PART);
            push(number & SMALL_PART);
            emit(IADD);
        } else {
            super.visitLdcInsn(value);
        }
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        super.visitMaxs(maxStack + 1, maxLocals);
    }
}
