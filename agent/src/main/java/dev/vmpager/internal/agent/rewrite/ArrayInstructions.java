package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Rewrites array loads, stores and {@code arraylength}. Primitive loads and stores become calls, as the instruction
 * would fail on a stand-in. The others stay, so that the JVM throws their exceptions.
 */
public final class ArrayInstructions extends Emitter {
    /** Starts the name of a local variable that stands for an index in the JVM's message for a null element. */
    public static final String INDEX_ALIAS = "vmpager$index$";

    // Both in the order of the opcodes, from IALOAD and from IASTORE. Byte and boolean arrays share theirs.
    private static final String[] LOADS = {
        "([III)I", "([JII)J", "([FII)F", "([DII)D", "", "(Ljava/lang/Object;II)I", "([CII)I", "([SII)I"
    };
    private static final String[] STORES = {
        "([IIII)V", "([JIJI)V", "([FIFI)V", "([DIDI)V", "", "(Ljava/lang/Object;III)V", "([CIII)V", "([SIII)V"
    };

    private record Alias(int site, Label start, Label end) {}

    private final MethodContext context;
    private final List<Alias> aliases = new ArrayList<>(0);
    private int position = -1;
    /** The end of the last call that returns an int in place of an instruction. */
    private @Nullable Label lastIntResult;

    ArrayInstructions(MethodContext context, MethodVisitor next) {
        super(next);
        this.context = context;
    }

    /** Whether an instruction counts towards {@link Site#instruction}. */
    public static boolean isArrayInstruction(int opcode) {
        return (opcode >= IALOAD && opcode <= SALOAD)
                || (opcode >= IASTORE && opcode <= SASTORE)
                || opcode == ARRAYLENGTH;
    }

    @Override
    public void visitLineNumber(int line, Label start) {
        context.line = line;
        super.visitLineNumber(line, start);
    }

    @Override
    public void visitInsn(int opcode) {
        if (!isArrayInstruction(opcode)) {
            super.visitInsn(opcode);
            return;
        }
        position++;
        context.nextAccess();
        if (opcode == ARRAYLENGTH) {
            length();
            lastIntResult = here();
        } else if (opcode == AALOAD) {
            loadPointer();
        } else if (opcode == AASTORE) {
            storePointer();
        } else {
            context.needsOriginal = true;
            callAtSite(
                    opcode <= SALOAD ? "load" : "store",
                    opcode <= SALOAD ? LOADS[opcode - IALOAD] : STORES[opcode - IASTORE]);
            lastIntResult = opcode <= SALOAD ? here() : null;
        }
    }

    private void length() {
        emit(DUP, ARRAYLENGTH); // array length
        if (context.hasOwnBridge()) {
            context.useStack(2);
            callAtSite("length", "(Ljava/lang/Object;II)I");
        } else {
            context.useStack(1);
            call(Bridges.ARRAYS, "length", "(Ljava/lang/Object;I)I");
        }
    }

    private void loadPointer() {
        if (lastIntResult != null && lastIntResult.getOffset() == here().getOffset()) {
            aliasIndex();
        }
        if (context.mode.mirrors()) {
            context.useStack(3);
            emit(DUP2); // array index array index
            reportPointer("loading");
        }
        emit(AALOAD);
    }

    private void storePointer() {
        if (!context.mode.mirrors()) {
            emit(AASTORE);
            return;
        }
        context.useStack(4);
        emit(DUP_X2, POP, DUP2_X1, DUP2_X1, POP2, AASTORE); // array index array index value, then the store
        reportPointer("stored");
    }

    private void reportPointer(String hook) {
        if (context.rewriting.isReal()) {
            push(context.mode.encode(context.newSite(position, null)));
            call(Bridges.REAL, hook, "(Ljava/lang/Object;II)V");
        } else {
            callAtSite(hook, "([Ljava/lang/Object;II)V");
        }
    }

    /**
     * If the element turns out null, the JVM's message quotes where the index came from, which is now a call to the
     * bridge. Passing it through a named variable puts that name in the message instead, to be replaced later.
     */
    private void aliasIndex() {
        context.needsOriginal = true;
        context.useLocalsBelow(context.scratchLocal + 1);
        mv.visitVarInsn(ISTORE, context.scratchLocal);
        Label start = here();
        mv.visitVarInsn(ILOAD, context.scratchLocal);
        aliases.add(new Alias(context.newSite(position, null), start, here()));
    }

    private void callAtSite(String name, String descriptor) {
        int site = context.newSite(position, null);
        if (context.window() >= 0) {
            callThroughWindow(context, site, name, descriptor);
            return;
        }
        push(context.hasOwnBridge() ? site : context.mode.encode(site));
        call(context.elementBridge(), name, descriptor);
    }

    private Label here() {
        Label label = new Label();
        mv.visitLabel(label);
        return label;
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        for (Alias alias : aliases) {
            mv.visitLocalVariable(
                    INDEX_ALIAS + alias.site(), "I", null, alias.start(), alias.end(), context.scratchLocal);
        }
        super.visitMaxs(maxStack + context.extraStack, Math.max(maxLocals, context.maxLocals));
    }
}
