package dev.vmpager.internal.agent.rewrite.loops;

import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.live.loops.Lane;
import dev.vmpager.internal.objects.DeclaredField;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * A loop, with any that are inside it, that can run on a lease: once linked, none of its instructions can run the program's code or wait for
 * another thread. From one of its {@link #heads} to the next, each instruction runs at most once.
 *
 * @param last the last branch back to its head
 * @param references its array and field instructions, each of which makes one at most
 */
record Loop(LabelNode head, JumpInsnNode last, int references) {

    /** The outermost ones of a method, in order. */
    static List<Loop> allIn(Outline owner, MethodNode method) {
        InsnList code = method.instructions;
        JumpInsnNode[] lastBranches = new JumpInsnNode[code.size()];
        for (AbstractInsnNode insn : code) {
            if (insn instanceof JumpInsnNode jump && code.indexOf(jump.label) < code.indexOf(jump)) {
                lastBranches[code.indexOf(jump.label)] = jump;
            }
        }
        List<Loop> loops = new ArrayList<>();
        for (int at = 0; at < lastBranches.length; at++) {
            JumpInsnNode jump = lastBranches[at];
            Loop loop = jump == null ? null : new Loop(jump.label, jump, referencesBetween(jump.label, jump));
            if (loop != null
                    && loop.references > 0
                    && loop.references <= Lane.MAX_WINDOWS
                    && loop.isSimple(owner, method)) {
                loops.add(loop);
                at = code.indexOf(loop.last);
            }
        }
        return loops;
    }

    /** Where its branches go back to: its own head, and those of the loops inside it. */
    List<LabelNode> heads(InsnList code) {
        List<LabelNode> heads = new ArrayList<>(1);
        for (AbstractInsnNode insn = head; insn != last.getNext(); insn = insn.getNext()) {
            for (LabelNode target : targetsOf(insn)) {
                if (contains(code, target) && code.indexOf(target) < code.indexOf(insn) && !heads.contains(target)) {
                    heads.add(target);
                }
            }
        }
        return heads;
    }

    /** Whether an instruction is a load or store of a primitive element, whose innermost loop takes arrays out of another. */
    boolean mayGoAmongRows(InsnList code, AbstractInsnNode access) {
        int opcode = access.getOpcode();
        if (opcode > SASTORE || opcode == Opcodes.AALOAD || opcode == Opcodes.AASTORE) {
            return false;
        }
        AbstractInsnNode end = access;
        while (!(end instanceof JumpInsnNode back
                && contains(code, back.label)
                && code.indexOf(back.label) < code.indexOf(access))) {
            end = end.getNext();
        }
        boolean loadsRows = false;
        for (AbstractInsnNode insn = back.label; insn != end; insn = insn.getNext()) {
            loadsRows |= insn.getOpcode() == Opcodes.AALOAD;
        }
        return loadsRows;
    }

    /** An instance method can run while another thread is still initialising its class. */
    static boolean mayAwaitInitializer(MethodNode method, AbstractInsnNode insn) {
        return (insn.getOpcode() == GETSTATIC || insn.getOpcode() == Opcodes.PUTSTATIC)
                && (method.access & Opcodes.ACC_STATIC) == 0;
    }

    static boolean takesAWindow(int opcode) {
        return opcode == Opcodes.ARRAYLENGTH
                || (opcode >= IALOAD && opcode <= SALOAD)
                || (opcode >= IASTORE && opcode <= SASTORE)
                || (opcode >= GETSTATIC && opcode <= PUTFIELD);
    }

    /** Where an instruction may branch to. */
    static List<LabelNode> targetsOf(AbstractInsnNode insn) {
        List<LabelNode> targets = new ArrayList<>(0);
        if (insn instanceof JumpInsnNode jump) {
            targets.add(jump.label);
        } else if (insn instanceof TableSwitchInsnNode table) {
            targets.addAll(table.labels);
            targets.add(table.dflt);
        } else if (insn instanceof LookupSwitchInsnNode lookup) {
            targets.addAll(lookup.labels);
            targets.add(lookup.dflt);
        }
        return targets;
    }

    boolean contains(InsnList code, AbstractInsnNode insn) {
        return code.indexOf(insn) >= code.indexOf(head) && code.indexOf(insn) <= code.indexOf(last);
    }

    boolean isCoveredBy(InsnList code, TryCatchBlockNode block) {
        return code.indexOf(block.start) <= code.indexOf(last) && code.indexOf(block.end) > code.indexOf(head);
    }

    private static boolean takesAMonitor(InsnList code) {
        for (AbstractInsnNode insn : code) {
            if (insn.getOpcode() == MONITORENTER) {
                return true;
            }
        }
        return false;
    }

    private static int referencesBetween(AbstractInsnNode first, AbstractInsnNode end) {
        int count = 0;
        for (AbstractInsnNode insn = first; insn != end; insn = insn.getNext()) {
            count += takesAWindow(insn.getOpcode()) ? 1 : 0;
        }
        return count;
    }

    private boolean isSimple(Outline owner, MethodNode method) {
        InsnList code = method.instructions;
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            // The compilers give up on a method if a call comes between a monitor's handler and its monitorexit.
            if (contains(code, block.handler)
                    || (block.type == null && isCoveredBy(code, block) && takesAMonitor(code))) {
                return false;
            }
        }
        for (AbstractInsnNode insn = head; insn != last.getNext(); insn = insn.getNext()) {
            if (!isHarmless(owner, insn)
                    || (mayAwaitInitializer(method, insn)
                            && owner.majorVersion() < Opcodes.V1_5) // it could not name its class
                    || (insn instanceof FrameNode frame && FullFrames.hasUnconstructed(frame))) {
                return false;
            }
        }
        return true;
    }

    /**
     * An instruction that names another class may have to load or initialise it. A {@code getfield} and a call of {@code Math} are safe, as a hook
     * comes first, and ends the lease until they are linked.
     */
    private static boolean isHarmless(Outline owner, AbstractInsnNode insn) {
        int opcode = insn.getOpcode();
        if (insn instanceof FieldInsnNode field) {
            return opcode == GETFIELD
                    || (field.owner.equals(owner.name) && (opcode == PUTFIELD || declares(owner, field.name)));
        }
        if (insn instanceof MethodInsnNode call) {
            return opcode == INVOKESTATIC
                    && call.owner.equals("java/lang/Math")
                    && !call.name.equals("random")
                    && !call.name.equals("fma");
        }
        if (insn instanceof LdcInsnNode constant) {
            return constant.cst instanceof Number || constant.cst instanceof String;
        }
        return !(opcode >= INVOKEVIRTUAL && opcode <= ANEWARRAY)
                && opcode != CHECKCAST
                && opcode != INSTANCEOF
                && opcode != MONITORENTER
                && opcode != MONITOREXIT
                && opcode != MULTIANEWARRAY;
    }

    private static boolean declares(Outline owner, String name) {
        for (DeclaredField field : owner.fields) {
            if (field.name().equals(name)) {
                return true;
            }
        }
        return false;
    }
}
