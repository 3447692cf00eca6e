package dev.vmpager.internal.agent.rewrite.calls;

import dev.vmpager.internal.agent.jdk.RawMethod;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import org.objectweb.asm.MethodVisitor;

/** Sends the application's calls of raw methods, and of the JDK's array allocators and fills, to their {@link Stubs}. */
public final class StubCalls extends Emitter {
    private final MethodContext context;

    public StubCalls(MethodContext context, MethodVisitor next) {
        super(next);
        this.context = context;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        RawMethod raw = isInterface || !Stubs.mayHaveStubs(owner)
                ? null
                : context.rewriting.rawMethods().find(owner, name, descriptor);
        if (raw != null && Stubs.hasStub(raw)) {
            context.changed = true;
            call(Stubs.classFor(context.rewriting, owner), name, Stubs.descriptorOf(raw));
        } else if (context.mode == Mode.APPLICATION && Detour.of(owner, name, descriptor) != null) {
            context.changed = true;
            call(Stubs.classFor(context.rewriting, owner), name, descriptor);
        } else {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }
    }
}
