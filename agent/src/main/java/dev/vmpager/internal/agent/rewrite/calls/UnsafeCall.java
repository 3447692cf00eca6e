package dev.vmpager.internal.agent.rewrite.calls;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.I2C;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.POP2;

import dev.vmpager.internal.agent.jdk.RawMethod;
import dev.vmpager.internal.agent.jdk.UnsafeAccessor;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.live.access.Update;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Emits the bridge's equivalent of one of {@code Unsafe}'s accessors, moving its values as bits in a long. */
final class UnsafeCall extends Emitter {
    // The operands are: the Unsafe, the base, the offset, then no value, one, or an expected one and a new one.
    private static final int BASE = 1;
    private static final int OFFSET = 2;
    private static final int FIRST_VALUE = 3;

    UnsafeCall(MethodVisitor next) {
        super(next);
    }

    @SuppressWarnings("EnumOrdinal")
    void emit(RawMethod raw, Type[] types, int[] locals) {
        UnsafeAccessor accessor = requireNonNull(UnsafeAccessor.parse(raw.name()));
        load(types[BASE], locals[BASE]);
        load(types[OFFSET], locals[OFFSET]);
        for (int i = types.length - 2; i < types.length; i++) {
            if (i < FIRST_VALUE) {
                emit(LCONST_0);
            } else {
                load(types[i], locals[i]);
                toBits(types[i]);
            }
        }
        push(accessor.width());
        push(accessor.update().ordinal());
        call(Bridges.RAW, accessor.ordered() ? "updateOrdered" : "update", "(Ljava/lang/Object;JJJII)J");
        Type result = Type.getReturnType(raw.descriptor());
        if (accessor.update() == Update.EXCHANGE && raw.name().contains("AndSet")) {
            load(types[FIRST_VALUE], locals[FIRST_VALUE]);
            toBits(types[FIRST_VALUE]);
            push(accessor.width());
            call(Bridges.RAW, "areSame", "(JJI)Z");
        } else {
            fromBits(result);
        }
    }

    private void toBits(Type type) {
        if (type.getSort() == Type.DOUBLE) {
            call("java/lang/Double", "doubleToRawLongBits", "(D)J");
        } else if (type.getSort() != Type.LONG) {
            if (type.getSort() == Type.FLOAT) {
                call("java/lang/Float", "floatToRawIntBits", "(F)I");
            }
            emit(I2L);
        }
    }

    private void fromBits(Type type) {
        switch (type.getSort()) {
            case Type.VOID -> emit(POP2);
            case Type.LONG -> {}
            case Type.DOUBLE -> call("java/lang/Double", "longBitsToDouble", "(J)D");
            case Type.CHAR -> emit(L2I, I2C);
            case Type.BOOLEAN -> emit(LCONST_0, LCMP, ICONST_1, IAND);
            case Type.FLOAT -> {
                emit(L2I);
                call("java/lang/Float", "intBitsToFloat", "(I)F");
            }
            default -> emit(L2I);
        }
    }
}
