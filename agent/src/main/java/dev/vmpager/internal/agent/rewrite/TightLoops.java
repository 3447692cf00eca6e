package dev.vmpager.internal.agent.rewrite;

import static dev.vmpager.internal.agent.rewrite.ArrayInstructions.isArrayInstruction;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.PUTFIELD;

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

    private final ClassReader reader;
    private final int start;
    private final Bytecode code;

    /** For each offset that has been passed, the number of accesses before it. */
    private final char[] accessesBefore;

    private final BitSet tight = new BitSet(0);

    /** The offset of the latest instruction that no tight loop may contain. */
    private int obstacle = -1;

    private TightLoops(ClassReader reader, Outline.Member method) {
        this.reader = reader;
        start = method.codeStart();
        code = new Bytecode(reader, method);
        accessesBefore = new char[method.codeBytes()];
    }

    /** The method's array and field instructions that are in tight loops, numbered from 0 in the order of the code. */
    static BitSet in(Outline outline, Outline.Member method) {
        return new TightLoops(outline.reader, method).scan();
    }

    private BitSet scan() {
        int accesses = 0;
        for (int at = 0; at >= 0 && at < accessesBefore.length; at += Math.max(1, code.lengthAt(at))) {
            int opcode = reader.readByte(start + at);
            accessesBefore[at] = (char) accesses;
            if (isArrayInstruction(opcode) || (opcode >= GETSTATIC && opcode <= PUTFIELD)) {
                accesses++;
            } else if (opcode >= INVOKEVIRTUAL && opcode <= ANEWARRAY && !(opcode == INVOKESTATIC && callsMath(at))) {
                obstacle = at;
            } else if (Bytecode.isBranch(opcode) && reader.readShort(start + at + 1) < 0) {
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
}
