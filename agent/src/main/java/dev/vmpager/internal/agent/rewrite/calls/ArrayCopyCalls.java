package dev.vmpager.internal.agent.rewrite.calls;

import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import org.objectweb.asm.MethodVisitor;

/** Replaces {@code System.arraycopy}, the one raw method that is common enough to have a site and a bridge of its own. */
public final class ArrayCopyCalls extends Emitter {
    private final MethodContext context;

    public ArrayCopyCalls(MethodContext context, MethodVisitor next) {
        super(next);
        this.context = context;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (name.equals("arraycopy") && owner.equals("java/lang/System")) {
            push(context.newEncodedSite());
            call(Bridges.ARRAYS, "arraycopy", "(Ljava/lang/Object;ILjava/lang/Object;III)V");
        } else {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }
    }
}
