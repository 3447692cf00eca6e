package dev.vmpager.internal.agent.rewrite.calls;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.NOP;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.jdk.RawMethod;
import dev.vmpager.internal.agent.jdk.Rule;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;

/**
 * Guards the JDK's calls of raw methods, by each one's {@link Rule}. With no stand-in among the arguments the original
 * call is made, intrinsic and all. This is the only rewriting that adds branches, so it writes through an adapter that
 * knows the frame at each instruction.
 */
public final class RawCalls extends Emitter {
    private final MethodContext context;
    private final AnalyzerAdapter frames;

    public RawCalls(MethodContext context, AnalyzerAdapter frames) {
        super(frames);
        this.context = context;
        this.frames = frames;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        RawMethod raw = isInterface ? null : context.rewriting.rawMethods().find(owner, name, descriptor);
        if (raw == null) {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            return;
        }
        context.useStack(12); // the adapter would know exactly, but only in a class that came with frames
        if (raw.rule() == Rule.LENGTH) {
            emit(DUP);
            super.visitMethodInsn(opcode, owner, name, descriptor, false);
            call(Bridges.ARRAYS, "length", "(Ljava/lang/Object;I)I");
            return;
        }
        Type[] types = Descriptors.operands(opcode == INVOKESTATIC ? null : owner, descriptor);
        int[] locals = localsFor(types, context.scratchLocal);
        context.useLocalsBelow(locals[types.length]);
        store(types, locals);
        if (raw.rule() == Rule.TWIN || raw.rule() == Rule.UNKNOWN) {
            loadOnHeap(types, locals);
            super.visitMethodInsn(opcode, owner, name, descriptor, false);
            return;
        }
        Label original = new Label();
        Label end = new Label();
        test(raw, types, locals);
        mv.visitJumpInsn(IFEQ, original);
        Object @Nullable [][] before = frame();
        divert(raw, types, locals);
        mv.visitJumpInsn(GOTO, end);
        arrive(original, before);
        load(types, locals);
        super.visitMethodInsn(opcode, owner, name, descriptor, false);
        arrive(end, frame());
        emit(NOP); // the method may have a frame of its own here, and two cannot share an offset
    }

    private void loadOnHeap(Type[] types, int[] locals) {
        for (int i = 0; i < types.length; i++) {
            load(types[i], locals[i]);
            if (Descriptors.mayBeStandIn(types[i].getDescriptor())) {
                moveToHeap(types[i]);
            }
        }
    }

    /** Pushes whether the call must be diverted. */
    private void test(RawMethod raw, Type[] types, int[] locals) {
        // The compiler's version of an intrinsic would count nothing.
        if (raw.rule() == Rule.BODY && context.rewriting.counts(raw.owner())) {
            call(Bridges.CALLS, "isCounting", "()Z");
        } else {
            push(0);
        }
        for (int i = 0; i < types.length; i++) {
            if (Descriptors.mayBeStandIn(types[i].getDescriptor())) {
                load(types[i], locals[i]);
                call(Bridges.RAW, "isStandIn", "(Ljava/lang/Object;)Z");
                emit(IOR);
            }
        }
    }

    private void divert(RawMethod raw, Type[] types, int[] locals) {
        Type result = Type.getReturnType(raw.descriptor());
        if (raw.rule() == Rule.BODY) {
            load(types, locals);
            BodyCalls.emit(new Emitter(mv), context.rewriting, raw);
        } else if (raw.rule() == Rule.UNSAFE_ACCESS) {
            new UnsafeCall(mv).emit(raw, types, locals);
        } else {
            loadBoxed(types, locals);
            push(raw.id());
            call(Bridges.RAW, "call", "([Ljava/lang/Object;I)Ljava/lang/Object;");
            unbox(result);
        }
    }

    /** The locals and the stack, or null in a class that came without frames: JDK 17 drops those that it did not verify. */
    private Object @Nullable [][] frame() {
        return frames.locals == null ? null : new Object[][] {frameTypes(frames.locals), frameTypes(frames.stack)};
    }

    private void arrive(Label label, Object @Nullable [][] frame) {
        mv.visitLabel(label);
        if (frame != null) {
            mv.visitFrame(F_NEW, frame[0].length, frame[0], frame[1].length, frame[1]);
        }
    }

    /** The adapter lists a long or a double as two entries, and a frame as one. */
    private static Object[] frameTypes(List<Object> entries) {
        List<Object> types = new ArrayList<>();
        for (int i = 0; i < entries.size(); ) {
            Object type = entries.get(i);
            types.add(type);
            i += Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type) ? 2 : 1;
        }
        return types.toArray();
    }
}
