package dev.vmpager.internal.agent.rewrite.calls;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;

import dev.vmpager.internal.agent.jdk.RawRange;
import dev.vmpager.internal.agent.jdk.RawRanges;
import dev.vmpager.internal.agent.jdk.Role;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Reports the memory that a call of a native or of {@code Unsafe} has reached. It does so after the call, as a segment
 * could be closed unnoticed while the thread was in the pager between its check and its access.
 */
public final class RealTransfers extends Emitter {
    private static final int ZLIB_COUNT_BITS = 31;

    private final MethodContext context;

    private RealTransfers(MethodContext context, MethodVisitor next) {
        super(next);
        this.context = context;
    }

    public static MethodVisitor around(MethodContext context, MethodVisitor next) {
        boolean counted =
                context.counting.mirrors() || (context.mode == Mode.JDK && Role.of(context.className) == Role.GLUE);
        return counted ? new RealTransfers(context, next) : next;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        List<RawRange> ranges = RawRanges.of(owner, name, descriptor);
        if (ranges.isEmpty()) {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            return;
        }
        // Later visitors keep the operands and the receiver in the scratch variables, so these copies lie above them.
        Type[] types = Type.getArgumentTypes(descriptor);
        int[] locals = localsFor(types, localsFor(types, context.scratchLocal + 1)[types.length]);
        Type result = Type.getReturnType(descriptor);
        int resultLocal = locals[types.length];
        context.useLocalsBelow(resultLocal + result.getSize());
        context.useStack(9);
        store(types, locals);
        load(types, locals);
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        if (RawRanges.zeroesNewMemory(context.className, name, descriptor)) {
            load(types[0], locals[0]);
            load(types[1], locals[1]);
            push(context.newEncodedSite());
            call(Bridges.REAL, "zeroedNative", "(JJI)V");
            return;
        }
        for (RawRange range : ranges) {
            boolean needsResult = range.size().compareTo(RawRange.Size.RESULT) >= 0;
            if (needsResult) {
                mv.visitVarInsn(result.getOpcode(ISTORE), resultLocal);
                mv.visitVarInsn(result.getOpcode(ILOAD), resultLocal);
            }
            report(range, types, locals, result, resultLocal);
        }
    }

    private void report(RawRange range, Type[] types, int[] locals, Type result, int resultLocal) {
        if (range.base() == RawRange.NONE) {
            emit(ACONST_NULL);
        } else {
            load(types[range.base()], locals[range.base()]);
        }
        loadLong(types[range.start()], locals[range.start()]);
        if (range.skip() != RawRange.NONE) {
            loadLong(types[range.skip()], locals[range.skip()]);
            emit(LADD);
        }
        switch (range.size()) {
            case FIXED -> {
                push(range.amount());
                emit(I2L);
            }
            case OPERAND -> loadLong(types[range.amount()], locals[range.amount()]);
            case END -> {
                loadLong(types[range.amount()], locals[range.amount()]);
                loadLong(types[range.amount() - 1], locals[range.amount() - 1]);
                emit(LSUB);
            }
            case RESULT -> loadLong(result, resultLocal);
            case ZLIB_INPUT, ZLIB_OUTPUT -> {
                load(result, resultLocal);
                push(range.size() == RawRange.Size.ZLIB_INPUT ? 0 : ZLIB_COUNT_BITS);
                emit(LUSHR, L2I);
                push(Integer.MAX_VALUE);
                emit(IAND, I2L);
            }
        }
        push(range.access());
        push((context.mode == Mode.APPLICATION ? Mode.APPLICATION : Mode.COLLECTION).encode(context.newSite(0, null)));
        call(Bridges.REAL, range.indexed() ? "reachedElements" : "reachedBytes", "(Ljava/lang/Object;JJII)V");
    }

    private void loadLong(Type type, int local) {
        load(type, local);
        if (type.getSize() == 1) {
            emit(I2L);
        }
    }
}
