package dev.vmpager.internal.agent.rewrite.calls;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.jdk.Library;
import dev.vmpager.internal.agent.jdk.Library.Effect;
import dev.vmpager.internal.agent.jdk.Role;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;

/** Under the real layout, all that a counted line calls is counted, up to the JVM's own machinery. See {@link Role}. */
public final class RealEffects implements CallEffects {
    private final MethodContext context;
    private final Outline outline;

    public RealEffects(MethodContext context, Outline outline) {
        this.context = context;
        this.outline = outline;
    }

    @Override
    public Effect ofCall(int opcode, String owner, String name, String descriptor) {
        if (owner.charAt(0) == '[' || context.callingSuper || isTrivial(opcode, owner, name, descriptor)) {
            return Effect.NONE;
        }
        boolean isJdk = context.rewriting.jdk().contains(owner);
        Role callee = isJdk ? Role.of(owner) : Role.COUNTED;
        boolean leavesTheProgram = callee == Role.THREADS || name.equals("wait") || Bridges.isOurs(owner);
        if (context.mode == Mode.APPLICATION) {
            if (leavesTheProgram) {
                return Effect.MUTES;
            }
            return isJdk || needsItsLine(opcode, owner, name, descriptor) ? Effect.COUNTS : Effect.NONE;
        }
        if (context.counting.mirrors()) {
            return leavesTheProgram ? Effect.MUTES : Effect.NONE;
        }
        boolean hidesItsCalls = context.mode == Mode.UNCOUNTED || Role.of(context.className) == Role.HOUSEKEEPING;
        return hidesItsCalls && isJdk && (callee == Role.COUNTED || callee == Role.GLUE || callee == Role.THREADS)
                ? Effect.MUTES
                : Effect.NONE;
    }

    @Override
    public Effect ofDynamicCall(String bootstrapOwner) {
        if (context.mode == Mode.APPLICATION) {
            return Effect.COUNTS;
        }
        return context.counting == Mode.UNCOUNTED ? Effect.MUTES : Effect.NONE;
    }

    /** Whether a call reaches no memory but what its own instruction accounts for. */
    private static boolean isTrivial(int opcode, String owner, String name, String descriptor) {
        return switch (owner) {
            case "java/lang/Object" -> name.equals("getClass") || name.equals("<init>");
            case "java/lang/Thread" -> name.equals("currentThread") || name.equals("onSpinWait");
            case "java/lang/System" ->
                name.equals("arraycopy") || name.equals("identityHashCode") || name.equals("nanoTime");
            case "java/util/Objects" -> name.startsWith("check") || name.equals("requireNonNull");
            default ->
                opcode == INVOKESTATIC
                        && Library.isArithmetic(owner)
                        && descriptor.indexOf(';') < 0
                        && descriptor.indexOf('[') < 0;
        };
    }

    /**
     * A call that names one of the program's classes may reach a method that it inherits from the JDK, or a lambda. A
     * constructor needs its caller's line as the place of the allocation, and a library needs the user's.
     */
    private boolean needsItsLine(int opcode, String owner, String name, String descriptor) {
        if (opcode == INVOKESTATIC) {
            return context.method.isUsers() && !owner.equals(outline.name);
        }
        if (owner.equals(outline.name) && !name.equals("<init>")) {
            for (Outline.Member method : outline.methods) {
                if (method.name().equals(name) && method.descriptor().equals(descriptor)) {
                    return method.is(ACC_ABSTRACT);
                }
            }
        }
        return true;
    }
}
