package dev.vmpager.internal.agent.rewrite.calls;

import dev.vmpager.internal.agent.jdk.Library.Effect;

/** Says what each of a method's calls does to the counting of JDK code. Each layout has its own rules. */
public interface CallEffects {
    Effect ofCall(int opcode, String owner, String name, String descriptor);

    /** The same for {@code invokedynamic}, given the class of its bootstrap method. */
    Effect ofDynamicCall(String bootstrapOwner);
}
