package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;

import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import org.objectweb.asm.MethodVisitor;

/**
 * Carries a counted line's call over to the pool's threads, which do the work of its parallel stream or sort. The JDK's
 * own parallel work all runs as {@code CountedCompleter}s.
 */
final class ParallelTasks extends Emitter {
    private final MethodContext context;
    private final boolean forks;

    private ParallelTasks(MethodContext context, boolean forks, MethodVisitor next) {
        super(next);
        this.context = context;
        this.forks = forks;
    }

    static MethodVisitor around(MethodContext context, MethodVisitor next) {
        String method = context.method.name();
        boolean forks = method.equals("fork") && context.className.equals("java/util/concurrent/ForkJoinTask");
        boolean runs = method.equals("exec") && context.className.equals("java/util/concurrent/CountedCompleter");
        return forks || runs ? new ParallelTasks(context, forks, next) : next;
    }

    @Override
    public void visitCode() {
        super.visitCode();
        context.useStack(1);
        if (forks) {
            mv.visitVarInsn(ALOAD, 0);
            call(Bridges.REAL, "forking", "(Ljava/lang/Object;)V");
        }
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (forks || !name.equals("compute")) {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            return;
        }
        context.useLocalsBelow(context.callLocal + 1);
        call(Bridges.REAL, "enterTask", "()I");
        mv.visitVarInsn(ISTORE, context.callLocal);
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        mv.visitVarInsn(ILOAD, context.callLocal);
        call(Bridges.CALLS, "leave", "(I)V");
    }
}
