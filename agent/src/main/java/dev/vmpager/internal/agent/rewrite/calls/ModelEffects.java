package dev.vmpager.internal.agent.rewrite.calls;

import dev.vmpager.internal.agent.jdk.Library;
import dev.vmpager.internal.agent.jdk.Library.Effect;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;

/** Under the model, only collections and strings count, and their own calls into the rest of the JDK turn the counting off. */
public final class ModelEffects implements CallEffects {
    private final MethodContext context;

    public ModelEffects(MethodContext context) {
        this.context = context;
    }

    @Override
    public Effect ofCall(int opcode, String owner, String name, String descriptor) {
        RewriteContext rewriting = context.rewriting;
        if (context.mode == Mode.COLLECTION) {
            boolean isRaw = owner.equals("jdk/internal/misc/Unsafe")
                    || rewriting.rawMethods().find(owner, name, descriptor) != null;
            boolean mutes = !isRaw && rewriting.library().effectOf(opcode, owner, name, descriptor) == Effect.MUTES;
            return mutes ? Effect.MUTES : Effect.NONE;
        }
        if (name.equals("<init>") && !rewriting.jdk().contains(owner)) {
            return context.callingSuper ? Effect.NONE : Effect.MUTES;
        }
        Effect effect = rewriting.library().effectOf(opcode, owner, name, descriptor);
        return effect == Effect.COUNTS && !rewriting.collections() && !Library.isBulk(owner, name)
                ? Effect.MUTES
                : effect;
    }

    @Override
    public Effect ofDynamicCall(String bootstrapOwner) {
        return bootstrapOwner.equals("java/lang/invoke/LambdaMetafactory") ? Effect.NONE : Effect.MUTES;
    }
}
