package dev.vmpager.internal.agent.rewrite.calls;

import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;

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
 * the JDK's code counts meanwhile. Any other code can only turn the counting off.
 */
public final class CallBrackets extends Emitter {
    private final MethodContext context;
    private final CallEffects effects;

    public CallBrackets(MethodContext context, CallEffects effects, MethodVisitor next) {
        super(next);
        this.effects = effects;
        this.context = context;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        boolean bracketed = !owner.startsWith(Bridges.PREFIX) && open(effects.ofCall(opcode, owner, name, descriptor));
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        if (bracketed) {
            close();
        } else if (context.mode.mirrors()
                && owner.startsWith("java/lang/StringBu")
                && name.equals("<init>")
                && !context.callingSuper) {
            context.changed = true;
            call(Bridges.CALLS, "keepBuilder", "()V");
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        boolean bracketed = open(effects.ofDynamicCall(bootstrap.getOwner()));
        super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        if (bracketed) {
            close();
        }
    }

    private boolean open(Effect effect) {
        if (effect == Effect.NONE) {
            return false;
        }
        if (context.mode != Mode.APPLICATION) {
            call(Bridges.CALLS, "mute", "()I");
        } else {
            push(context.newSite(0, null) << 1 | (effect == Effect.COUNTS ? Actor.COUNTING : 0));
            call(
                    Bridges.CALLS,
                    context.rewriting.isReal() && !context.method.isUsers() ? "enterFromLibrary" : "enter",
                    "(I)I");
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
