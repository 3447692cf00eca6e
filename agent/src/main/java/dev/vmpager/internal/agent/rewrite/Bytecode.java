package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.FLOAD;
import static org.objectweb.asm.Opcodes.FSTORE;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.TABLESWITCH;

import dev.vmpager.internal.agent.classfile.Outline;
import org.objectweb.asm.ClassReader;

/** Steps through a method's instructions without decoding them, for questions that must be answered before it is rewritten. */
final class Bytecode {
    // Opcodes that ASM hides.
    private static final int LDC_W = 19;
    private static final int LDC2_W = 20;
    private static final int WIDE = 196;
    private static final int GOTO_W = 200;
    private static final int JSR_W = 201;

    private final ClassReader reader;
    private final int start;
    private final int bytes;

    Bytecode(ClassReader reader, Outline.Member method) {
        this.reader = reader;
        start = method.codeStart();
        bytes = method.codeBytes();
    }

    /** The first line in the method's table of lines, or 0 if it has none. */
    int firstLine() {
        // After the code: the handlers, of 8 bytes each, then attributes, each a name, a length and its contents.
        int at = start + bytes;
        at += 2 + 8 * reader.readUnsignedShort(at);
        char[] buffer = new char[reader.getMaxStringLength()];
        int left = reader.readUnsignedShort(at);
        for (at += 2; left > 0; left--, at += 6 + reader.readInt(at + 2)) {
            if (reader.readUTF8(at, buffer).equals("LineNumberTable") && reader.readUnsignedShort(at + 6) > 0) {
                return reader.readUnsignedShort(at + 10);
            }
        }
        return 0;
    }

    boolean usesInstanceFields() {
        for (int at = 0; at >= 0 && at < bytes; at += Math.max(1, lengthAt(at))) {
            int opcode = reader.readByte(start + at);
            if (opcode == GETFIELD || opcode == PUTFIELD) {
                return true;
            }
        }
        return false;
    }

    static boolean isBranch(int opcode) {
        return (opcode >= IFEQ && opcode <= GOTO) || opcode == IFNULL || opcode == IFNONNULL;
    }

    int lengthAt(int at) {
        int opcode = reader.readByte(start + at);
        int padded = (at + 4) & ~3;
        return switch (opcode) {
            case TABLESWITCH ->
                padded - at + 16 + 4 * (reader.readInt(start + padded + 8) - reader.readInt(start + padded + 4));
            case LOOKUPSWITCH -> padded - at + 8 + 8 * reader.readInt(start + padded + 4);
            case WIDE -> reader.readByte(start + at + 1) == IINC ? 6 : 4;
            case INVOKEINTERFACE, INVOKEDYNAMIC, GOTO_W, JSR_W -> 5;
            case MULTIANEWARRAY -> 4;
            case SIPUSH, LDC_W, LDC2_W, IINC, JSR, NEW, ANEWARRAY, CHECKCAST, INSTANCEOF -> 3;
            case BIPUSH,
                    LDC,
                    ILOAD,
                    LLOAD,
                    FLOAD,
                    DLOAD,
                    ALOAD,
                    ISTORE,
                    LSTORE,
                    FSTORE,
                    DSTORE,
                    ASTORE,
                    RET,
                    NEWARRAY -> 2;
            default -> isBranch(opcode) || (opcode >= GETSTATIC && opcode <= INVOKESTATIC) ? 3 : 1;
        };
    }
}
