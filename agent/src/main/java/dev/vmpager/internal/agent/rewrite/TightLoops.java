package dev.vmpager.internal.agent.rewrite;

import static dev.vmpager.internal.agent.rewrite.ArrayInstructions.isArrayInstruction;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.FLOAD;
import static org.objectweb.asm.Opcodes.FSTORE;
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
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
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
import java.util.BitSet;
import org.objectweb.asm.ClassReader;

/**
 * Finds the array and field instructions that are worth a copy of the hit path each: those in a short innermost loop
 * that calls only the likes of {@code Math}. Anywhere else, compiling the copies takes longer than calling one shared
 * hit ever would.
 */
final class TightLoops {
    private static final int MAX_ACCESSES = 24;

    // Opcodes that ASM hides.
    private static final int LDC_W = 19;
    private static final int LDC2_W = 20;
    private static final int WIDE = 196;
    private static final int GOTO_W = 200;
    private static final int JSR_W = 201;

    private final ClassReader reader;
    private final int start;

    /** For each offset that has been passed, the number of accesses before it. */
    private final char[] accessesBefore;

    private final BitSet tight = new BitSet(0);

    /** The offset of the latest instruction that no tight loop may contain. */
    private int obstacle = -1;

    private TightLoops(ClassReader reader, Outline.Member method) {
        this.reader = reader;
        start = method.codeStart();
        accessesBefore = new char[method.codeBytes()];
    }

    /** The method's array and field instructions that are in tight loops, numbered from 0 in the order of the code. */
    static BitSet in(Outline outline, Outline.Member method) {
        return new TightLoops(outline.reader, method).scan();
    }

    private BitSet scan() {
        int accesses = 0;
        for (int at = 0; at >= 0 && at < accessesBefore.length; at += Math.max(1, lengthAt(at))) {
            int opcode = reader.readByte(start + at);
            accessesBefore[at] = (char) accesses;
            if (isArrayInstruction(opcode) || (opcode >= GETSTATIC && opcode <= PUTFIELD)) {
                accesses++;
            } else if (opcode >= INVOKEVIRTUAL && opcode <= ANEWARRAY && !(opcode == INVOKESTATIC && callsMath(at))) {
                obstacle = at;
            } else if (isBranch(opcode) && reader.readShort(start + at + 1) < 0) {
                closeLoop(at + reader.readShort(start + at + 1), accesses);
            }
        }
        return tight;
    }

    /** A loop may have several branches back to its head, but any that go further back belong to an outer one. */
    private void closeLoop(int head, int accesses) {
        if (head > obstacle) {
            if (accesses - accessesBefore[head] <= MAX_ACCESSES) {
                tight.set(accessesBefore[head], accesses);
            }
            obstacle = head - 1;
        }
    }

    private boolean callsMath(int at) {
        int method = reader.getItem(reader.readUnsignedShort(start + at + 1));
        return reader.readClass(method, new char[reader.getMaxStringLength()]).endsWith("Math");
    }

    private static boolean isBranch(int opcode) {
        return (opcode >= IFEQ && opcode <= GOTO) || opcode == IFNULL || opcode == IFNONNULL;
    }

    private int lengthAt(int at) {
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
