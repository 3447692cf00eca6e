package dev.vmpager.internal.agent.rewrite.loops;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V1_6;

import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.live.loops.Lane;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Gives each of a method's {@link Loop}s a call at its heads and on every way out, and gives its references their windows.
 * It comes first among the visitors, and the later ones emit those references.
 */
public final class LeasedLoops extends MethodNode {
    /** HotSpot compiles no longer method, so there would be nothing to gain. */
    private static final int MAX_CODE_BYTES = 8000;

    private static final String SUBJECTS = "[Ljava/lang/Object;";
    private static final String STATE = "[J";

    private final Outline owner;
    private final MethodContext context;
    private final MethodVisitor next;

    /** The ways out, which come after the method's own code. */
    private final InsnList exits = new InsnList();

    private LeasedLoops(Outline owner, Outline.Member method, MethodContext context, MethodVisitor next) {
        super(ASM9, method.access(), method.name(), method.descriptor(), null, null);
        this.owner = owner;
        this.context = context;
        this.next = next;
    }

    public static MethodVisitor around(
            Outline owner, Outline.Member method, MethodContext context, MethodVisitor next) {
        boolean mayHaveOne = context.rewriting.leasesLoops()
                && !context.tightAccesses.isEmpty()
                && method.codeBytes() <= MAX_CODE_BYTES;
        return mayHaveOne ? new LeasedLoops(owner, method, context, next) : next;
    }

    @Override
    public void visitEnd() {
        FullFrames.expand(owner.name, this);
        List<Loop> loops = canTakeCalls() ? Loop.allIn(owner, this) : List.of();
        if (!loops.isEmpty()) {
            context.reserveLane(numberWindows(loops));
            rewrite(loops);
        }
        accept(next);
    }

    /** A frame names a {@code new} by its label, so nothing may come between the two. */
    private boolean canTakeCalls() {
        for (TryCatchBlockNode block : tryCatchBlocks) {
            if (firstAt(block.handler).getOpcode() == NEW) {
                return false;
            }
        }
        for (AbstractInsnNode insn : instructions) {
            if (insn.getOpcode() == JSR) {
                return false;
            }
        }
        return true;
    }

    /** For each array and field instruction in order, one more than its window, or 0. */
    private byte[] numberWindows(List<Loop> loops) {
        byte[] windows = new byte[instructions.size()];
        int access = 0;
        int loop = 0;
        int window = 0;
        for (AbstractInsnNode insn : instructions) {
            if (Loop.takesAWindow(insn.getOpcode())
                    && loop < loops.size()
                    && loops.get(loop).contains(instructions, insn)) {
                windows[access] =
                        (byte) (++window + (loops.get(loop).mayGoAmongRows(instructions, insn) ? Lane.AMONG_ROWS : 0));
            }
            access += Loop.takesAWindow(insn.getOpcode()) ? 1 : 0;
            if (loop < loops.size() && insn == loops.get(loop).last()) {
                loop++;
                window = 0;
            }
        }
        return windows;
    }

    private void rewrite(List<Loop> loops) {
        for (AbstractInsnNode insn : instructions) {
            if (insn instanceof FrameNode frame) {
                FullFrames.add(frame, context.laneLocal, STATE, SUBJECTS);
            }
        }
        for (LabelNode handler : handlersOf(loops)) {
            instructions.insertBefore(firstAt(handler), leave());
        }
        LabelNode thrown = new LabelNode();
        for (Loop loop : loops) {
            bracket(loop, thrown);
        }
        exits.add(thrown);
        if (owner.majorVersion() >= V1_6) {
            FrameNode frame = new FrameNode(F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
            FullFrames.add(frame, context.laneLocal, STATE, SUBJECTS);
            exits.add(frame);
        }
        exits.add(leave());
        exits.add(new InsnNode(ATHROW));
        instructions.add(exits);
        instructions.insert(fetchLane());
    }

    private List<LabelNode> handlersOf(List<Loop> loops) {
        List<LabelNode> handlers = new ArrayList<>(0);
        for (TryCatchBlockNode block : tryCatchBlocks) {
            for (Loop loop : loops) {
                if (loop.isCoveredBy(instructions, block) && !handlers.contains(block.handler)) {
                    handlers.add(block.handler);
                }
            }
        }
        return handlers;
    }

    private void bracket(Loop loop, LabelNode thrown) {
        List<LabelNode> heads = loop.heads(instructions);
        List<AbstractInsnNode> returns = new ArrayList<>(0);
        List<AbstractInsnNode> linked = new ArrayList<>(0);
        for (AbstractInsnNode insn = loop.head(); insn != loop.last().getNext(); insn = insn.getNext()) {
            redirectExits(loop, insn);
            if (insn.getOpcode() >= IRETURN && insn.getOpcode() <= RETURN) {
                returns.add(insn);
            } else if (insn.getOpcode() == INVOKESTATIC || Loop.mayAwaitInitializer(this, insn)) {
                linked.add(insn);
            }
        }
        for (AbstractInsnNode insn : linked) {
            instructions.insertBefore(insn, linking(insn.getOpcode() != INVOKESTATIC));
        }
        for (AbstractInsnNode insn : returns) {
            instructions.insertBefore(insn, leave());
        }
        LabelNode end = new LabelNode();
        instructions.insert(loop.last(), end);
        if (loop.last().getOpcode() != GOTO) {
            instructions.insert(end, leave());
        }
        tryCatchBlocks.add(new TryCatchBlockNode(
                loop.head(), end, thrown, null)); // last, so that the method's own handlers come first
        int site = context.newSite(0, null);
        for (LabelNode head : heads) {
            instructions.insertBefore(firstAt(head), iterate(site, loop.references()));
        }
    }

    private InsnList iterate(int site, int references) {
        MethodNode call = new MethodNode();
        Emitter code = withLane(call);
        code.push(site);
        code.push(references);
        code.call(Bridges.WINDOWS, "iterate", "(" + STATE + SUBJECTS + "II)V");
        return call.instructions;
    }

    private void redirectExits(Loop loop, AbstractInsnNode insn) {
        if (insn instanceof JumpInsnNode jump) {
            jump.label = wayTo(jump.label, loop);
        } else if (insn instanceof TableSwitchInsnNode table) {
            table.dflt = wayTo(table.dflt, loop);
            redirect(table.labels, loop);
        } else if (insn instanceof LookupSwitchInsnNode lookup) {
            lookup.dflt = wayTo(lookup.dflt, loop);
            redirect(lookup.labels, loop);
        }
    }

    private void redirect(List<LabelNode> cases, Loop loop) {
        for (int i = 0; i < cases.size(); i++) {
            cases.set(i, wayTo(cases.get(i), loop));
        }
    }

    /** The target itself if it is in the loop, and otherwise a detour that leaves the loop first. */
    private LabelNode wayTo(LabelNode target, Loop loop) {
        if (loop.contains(instructions, target)) {
            return target;
        }
        LabelNode detour = new LabelNode();
        exits.add(detour);
        FrameNode frame = FullFrames.at(target);
        if (frame != null) {
            exits.add(new FrameNode(
                    F_FULL, frame.local.size(), frame.local.toArray(), frame.stack.size(), frame.stack.toArray()));
        }
        exits.add(leave());
        exits.add(new JumpInsnNode(GOTO, target));
        return detour;
    }

    private InsnList fetchLane() {
        MethodNode start = new MethodNode();
        Emitter code = new Emitter(start);
        code.call(Bridges.WINDOWS, "subjects", "()" + SUBJECTS);
        code.emit(DUP);
        code.visitVarInsn(ASTORE, context.laneLocal + 1);
        code.call(Bridges.WINDOWS, "state", "(" + SUBJECTS + ")" + STATE);
        code.visitVarInsn(ASTORE, context.laneLocal);
        return start.instructions;
    }

    private InsnList linking(boolean needsOwnClass) {
        MethodNode call = new MethodNode();
        Emitter code = withLane(call);
        if (needsOwnClass) {
            code.visitLdcInsn(Type.getObjectType(owner.name));
        } else {
            code.emit(ACONST_NULL);
        }
        code.push(context.newSite(0, null));
        code.call(Bridges.WINDOWS, "linking", "(" + STATE + SUBJECTS + "Ljava/lang/Class;I)V");
        return call.instructions;
    }

    private InsnList leave() {
        MethodNode call = new MethodNode();
        withLane(call).call(Bridges.WINDOWS, "leave", "(" + STATE + SUBJECTS + ")V");
        return call.instructions;
    }

    private Emitter withLane(MethodNode into) {
        Emitter code = new Emitter(into);
        code.visitVarInsn(ALOAD, context.laneLocal);
        code.visitVarInsn(ALOAD, context.laneLocal + 1);
        return code;
    }

    private static AbstractInsnNode firstAt(LabelNode label) {
        AbstractInsnNode insn = label;
        while (insn.getOpcode() < 0) {
            insn = insn.getNext();
        }
        return insn;
    }
}
