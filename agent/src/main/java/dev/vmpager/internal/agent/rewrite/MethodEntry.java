package dev.vmpager.internal.agent.rewrite;

import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import org.objectweb.asm.MethodVisitor;

/** Has a method reference its code pages when it starts. */
final class MethodEntry extends Emitter {
    private final MethodContext context;
    private final int codeBytes;

    MethodEntry(MethodContext context, int codeBytes, MethodVisitor next) {
        super(next);
        this.context = context;
        this.codeBytes = codeBytes;
    }

    @Override
    public void visitCode() {
        super.visitCode();
        push(context.newEncodedSite());
        push(codeBytes);
        context.useStack(2);
        call(Bridges.CALLS, "fetch", "(II)V");
    }
}
