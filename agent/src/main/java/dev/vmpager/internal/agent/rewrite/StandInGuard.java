package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;

import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.rewrite.calls.StubCalls;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Keeps stand-ins away from a method that is too large to rewrite, with a check only where an array enters it. The
 * method gets the array's twin. If it could let that twin out again, where its identity would differ from the
 * stand-in's, the program is stopped instead.
 */
final class StandInGuard extends MethodNode {
    private final ClassNode owner;
    private final MethodContext context;
    private final MethodVisitor next;

    StandInGuard(ClassNode owner, Outline.Member method, MethodContext context, MethodVisitor next) {
        super(ASM9, method.access(), method.name(), method.descriptor(), null, null);
        this.owner = owner;
        this.context = context;
        this.next = next;
    }

    @Override
    public void visitEnd() {
        ArraySources sources;
        try {
            sources = ArraySources.of(owner, this);
        } catch (AnalyzerException e) {
            throw new IllegalArgumentException("cannot follow the arrays of " + name, e);
        }
        for (AbstractInsnNode entry : sources.used) {
            MethodNode check = new MethodNode();
            Emitter code = new Emitter(check);
            if (entry instanceof ArraySources.Parameter parameter) {
                code.visitVarInsn(ALOAD, parameter.var);
                guard(code, entry, sources);
                code.visitVarInsn(ASTORE, parameter.var);
                instructions.insert(check.instructions);
            } else {
                guard(code, entry, sources);
                instructions.insert(entry, check.instructions);
            }
        }
        maxStack += 1;
        accept(new StubCalls(context, next));
    }

    private void guard(Emitter code, AbstractInsnNode entry, ArraySources sources) {
        context.changed = true;
        Type type = ArraySources.typeOf(entry);
        if (type != null && !sources.escaping.contains(entry)) {
            code.moveToHeap(type);
        } else {
            code.emit(DUP);
            code.call(Bridges.RAW, "refuseStandIn", "(Ljava/lang/Object;)V");
        }
    }
}
