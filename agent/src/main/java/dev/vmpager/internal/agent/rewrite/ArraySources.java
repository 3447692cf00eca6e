package dev.vmpager.internal.agent.rewrite;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.vmpager.internal.agent.classfile.Descriptors;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Follows the arrays of one method back to where they enter it: a parameter, a field, a call, a cast or an element of
 * another array. Only those can be stand-ins; what the method allocates itself, unrewritten, is real.
 */
final class ArraySources extends SourceInterpreter {
    /** The entries whose value an instruction uses as a primitive array. A parameter is an {@code aload} of its own. */
    final Set<AbstractInsnNode> used = new LinkedHashSet<>();
    /** The entries whose value leaves the method or has its identity looked at. */
    final Set<AbstractInsnNode> escaping = new HashSet<>();

    /** The class's final static fields to which this method, its initialiser, has assigned nothing but new arrays. */
    private final Set<String> ownTables = new HashSet<>();

    private final ClassNode owner;

    private ArraySources(ClassNode owner) {
        super(ASM9);
        this.owner = owner;
    }

    static ArraySources of(ClassNode owner, MethodNode method) throws AnalyzerException {
        ArraySources sources = new ArraySources(owner);
        if (method.name.equals("<clinit>")) {
            sources.findOwnTables(method);
        }
        new Analyzer<>(sources).analyze(owner.name, method);
        return sources;
    }

    private void findOwnTables(MethodNode method) throws AnalyzerException {
        for (FieldNode field : owner.fields) {
            if ((field.access & ACC_FINAL) != 0) {
                ownTables.add(field.name);
            }
        }
        Frame<SourceValue>[] frames = new Analyzer<>(new ArraySources(owner)).analyze(owner.name, method);
        for (int i = 0; i < frames.length; i++) {
            if (frames[i] != null
                    && method.instructions.get(i) instanceof FieldInsnNode put
                    && put.getOpcode() == PUTSTATIC
                    && !frames[i].getStack(frames[i].getStackSize() - 1).insns.isEmpty()) {
                ownTables.remove(put.name);
            }
        }
    }

    /** The declared type of an entry's value, or null for an array element, whose type is not written down. */
    static @Nullable Type typeOf(AbstractInsnNode entry) {
        if (entry instanceof Parameter parameter) {
            return parameter.type;
        }
        if (entry instanceof FieldInsnNode field) {
            return Type.getType(field.desc);
        }
        if (entry instanceof MethodInsnNode call) {
            return Type.getReturnType(call.desc);
        }
        if (entry instanceof InvokeDynamicInsnNode call) {
            return Type.getReturnType(call.desc);
        }
        return entry instanceof TypeInsnNode cast ? Type.getObjectType(cast.desc) : null;
    }

    static final class Parameter extends VarInsnNode {
        final Type type;

        Parameter(int local, Type type) {
            super(ALOAD, local);
            this.type = type;
        }
    }

    @Override
    public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
        return enter(new Parameter(local, type), type.getSize());
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode insn, SourceValue value) {
        return value;
    }

    @Override
    public SourceValue newOperation(AbstractInsnNode insn) {
        boolean isOwnTable =
                insn instanceof FieldInsnNode field && field.owner.equals(owner.name) && ownTables.contains(field.name);
        int size = super.newOperation(insn).size;
        return insn.getOpcode() == GETSTATIC && !isOwnTable ? enter(insn, size) : new SourceValue(size);
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode insn, SourceValue value) {
        int opcode = insn.getOpcode();
        if (opcode == ARRAYLENGTH) {
            used.addAll(value.insns);
        } else if (opcode == PUTSTATIC || opcode == ARETURN || opcode == MONITORENTER || opcode == CHECKCAST) {
            escaping.addAll(value.insns);
        }
        int size = super.unaryOperation(insn, value).size;
        return opcode == GETFIELD || opcode == CHECKCAST ? enter(insn, size) : new SourceValue(size);
    }

    @Override
    public SourceValue binaryOperation(AbstractInsnNode insn, SourceValue first, SourceValue second) {
        int opcode = insn.getOpcode();
        if (opcode == AALOAD) {
            return new SourceValue(1, insn);
        }
        if (ArrayInstructions.isArrayInstruction(opcode)) {
            used.addAll(first.insns);
        } else if (opcode == PUTFIELD || opcode == IF_ACMPEQ || opcode == IF_ACMPNE) {
            escaping.addAll(first.insns);
            escaping.addAll(second.insns);
        }
        return new SourceValue(super.binaryOperation(insn, first, second).size);
    }

    @Override
    public SourceValue ternaryOperation(
            AbstractInsnNode insn, SourceValue array, SourceValue index, SourceValue value) {
        if (insn.getOpcode() == AASTORE) {
            escaping.addAll(value.insns);
        } else {
            used.addAll(array.insns);
        }
        return new SourceValue(1);
    }

    @Override
    public SourceValue naryOperation(AbstractInsnNode insn, List<? extends SourceValue> values) {
        boolean isClone =
                insn instanceof MethodInsnNode call && call.name.equals("clone") && call.getOpcode() == INVOKEVIRTUAL;
        for (SourceValue value : values) {
            (isClone ? used : escaping).addAll(value.insns);
        }
        int size = super.naryOperation(insn, values).size;
        return insn.getOpcode() == MULTIANEWARRAY ? new SourceValue(size) : enter(insn, size);
    }

    private static SourceValue enter(AbstractInsnNode entry, int size) {
        return Descriptors.isPrimitiveArray(requireNonNull(typeOf(entry)).getDescriptor())
                ? new SourceValue(size, entry)
                : new SourceValue(size);
    }
}
