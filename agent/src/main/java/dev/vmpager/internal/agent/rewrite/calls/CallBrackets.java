package dev.vmpager.internal.agent.rewrite.calls;

import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;

import dev.vmpager.internal.agent.jdk.Library;
import dev.vmpager.internal.agent.jdk.Library.Effect;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.threads.Actor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;

/**
 * Tells the thread's {@link Actor} which application line is calling into the JDK or constructing an object, and whether
 * collections count meanwhile. A collection's own calls into the rest of the JDK turn the counting off.
 */
public final class CallBrackets extends Emitter {
    private final MethodContext context;

    public CallBrackets(MethodContext context, MethodVisitor next) {
        super(next);
        this.context = context;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        Effect effect = effectOf(opcode, owner, name, descriptor);
        boolean bracketed = open(
                effect == Effect.COUNTS && !context.rewriting.collections() && !Library.isBulk(owner, name)
                        ? Effect.MUTES
                        : effect);
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        if (bracketed) {
            close();
        } else if (owner.startsWith("java/lang/StringBu") && name.equals("<init>") && !context.callingSuper) {
            context.changed = true;
            call(Bridges.CALLS, "keepBuilder", "()V");
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        boolean makesLambda = bootstrap.getOwner().equals("java/lang/invoke/LambdaMetafactory");
        boolean bracketed = open(makesLambda ? Effect.NONE : Effect.MUTES);
        super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        if (bracketed) {
            close();
        }
    }

    private Effect effectOf(int opcode, String owner, String name, String descriptor) {
        if (owner.startsWith(Bridges.PREFIX)) {
            return Effect.NONE;
        }
        if (context.mode == Mode.COLLECTION) {
            boolean isRaw = owner.equals("jdk/internal/misc/Unsafe")
                    || context.rewriting.rawMethods().find(owner, name, descriptor) != null;
            boolean mutes =
                    !isRaw && context.rewriting.library().effectOf(opcode, owner, name, descriptor) == Effect.MUTES;
            return mutes ? Effect.MUTES : Effect.NONE;
        }
        if (name.equals("<init>") && !context.rewriting.jdk().contains(owner)) {
            return context.callingSuper ? Effect.NONE : Effect.MUTES;
        }
        return context.rewriting.library().effectOf(opcode, owner, name, descriptor);
    }

    private boolean open(Effect effect) {
        if (effect == Effect.NONE) {
            return false;
        }
        if (context.mode == Mode.COLLECTION) {
            call(Bridges.CALLS, "mute", "()I");
        } else {
            push(context.newSite(0, null) << 1 | (effect == Effect.COUNTS ? Actor.COUNTING : 0));
            call(Bridges.CALLS, "enter", "(I)I");
        }
        context.useStack(1);
        context.useLocalsBelow(context.callLocal + 1);
        mv.visitVarInsn(ISTORE, context.callLocal);
        return true;
    }

    private void close() {
        mv.visitVarInsn(ILOAD, context.callLocal);
        call(Bridges.CALLS, "leave", "(I)V");
    }
}
