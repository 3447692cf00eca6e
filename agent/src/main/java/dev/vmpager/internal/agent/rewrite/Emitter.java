package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SIPUSH;

import dev.vmpager.internal.agent.classfile.Descriptors;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A method visitor with shorthand for the instructions that it adds. */
class Emitter extends MethodVisitor {
    /** The operand stack that {@link #loadBoxed} needs. */
    static final int BOXING_STACK = 5;

    Emitter(MethodVisitor next) {
        super(ASM9, next);
    }

    final void emit(int... opcodes) {
        for (int opcode : opcodes) {
            mv.visitInsn(opcode);
        }
    }

    final void push(int value) {
        if (value >= -1 && value <= 5) {
            mv.visitInsn(ICONST_0 + value);
        } else if (value == (short) value) {
            mv.visitIntInsn(SIPUSH, value);
        } else {
            mv.visitLdcInsn(value);
        }
    }

    final void call(String owner, String name, String descriptor) {
        mv.visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
    }

    final void cast(Type type) {
        if (!type.getDescriptor().equals(Descriptors.OBJECT)) {
            mv.visitTypeInsn(CHECKCAST, type.getInternalName());
        }
    }

    /** The local variables that values of these types take when laid out from {@code first}, and the next free one. */
    static int[] slots(Type[] types, int first) {
        int[] slots = new int[types.length + 1];
        slots[0] = first;
        for (int i = 0; i < types.length; i++) {
            slots[i + 1] = slots[i] + types[i].getSize();
        }
        return slots;
    }

    final void store(Type[] types, int[] slots) {
        for (int i = types.length - 1; i >= 0; i--) {
            mv.visitVarInsn(types[i].getOpcode(ISTORE), slots[i]);
        }
    }

    final void load(Type[] types, int[] slots) {
        for (int i = 0; i < types.length; i++) {
            load(types[i], slots[i]);
        }
    }

    final void load(Type type, int slot) {
        mv.visitVarInsn(type.getOpcode(ILOAD), slot);
    }

    /** Pushes an {@code Object[]} of these local variables. */
    final void loadBoxed(Type[] types, int[] slots) {
        push(types.length);
        mv.visitTypeInsn(ANEWARRAY, "java/lang/Object");
        for (int i = 0; i < types.length; i++) {
            emit(DUP);
            push(i);
            load(types[i], slots[i]);
            if (types[i].getSort() < Type.ARRAY) {
                call(boxOf(types[i]), "valueOf", "(" + types[i].getDescriptor() + ")L" + boxOf(types[i]) + ";");
            }
            emit(AASTORE);
        }
    }

    /** Turns the {@code Object} on the stack into a value of this type, or drops it for {@code void}. */
    final void unbox(Type type) {
        if (type.getSort() == Type.VOID) {
            emit(POP);
        } else if (type.getSort() >= Type.ARRAY) {
            cast(type);
        } else {
            mv.visitTypeInsn(CHECKCAST, boxOf(type));
            mv.visitMethodInsn(
                    INVOKEVIRTUAL, boxOf(type), type.getClassName() + "Value", "()" + type.getDescriptor(), false);
        }
    }

    /** Replaces the array on the stack, of this type, with its twin if it is a stand-in. */
    final void moveToHeap(Type type) {
        call(Bridges.RAW, "onHeap", "(Ljava/lang/Object;)Ljava/lang/Object;");
        cast(type);
    }

    /** The types of these local variables as a stack map frame lists them. */
    static Object[] frameTypes(Type[] types) {
        Object[] frame = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            frame[i] = switch (types[i].getSort()) {
                case Type.LONG -> Opcodes.LONG;
                case Type.FLOAT -> Opcodes.FLOAT;
                case Type.DOUBLE -> Opcodes.DOUBLE;
                case Type.ARRAY, Type.OBJECT -> types[i].getInternalName();
                default -> Opcodes.INTEGER;
            };
        }
        return frame;
    }

    private static String boxOf(Type type) {
        String name = type.getClassName();
        return switch (type.getSort()) {
            case Type.INT -> "java/lang/Integer";
            case Type.CHAR -> "java/lang/Character";
            default -> "java/lang/" + (char) (name.charAt(0) - 'a' + 'A') + name.substring(1);
        };
    }
}
