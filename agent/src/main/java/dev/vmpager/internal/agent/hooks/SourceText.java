package dev.vmpager.internal.agent.hooks;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_5;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SIPUSH;

import dev.vmpager.internal.agent.rewrite.ArrayInstructions;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Describes the operands of an array instruction in the words of the JVM's messages for null pointers (JEP 358), such as
 * {@code this.rows[i]}.
 */
final class SourceText {
    /** The JVM follows this many dereferences. */
    private static final int DETAIL = 5;

    private static final String UNKNOWN = "...";
    /** In the order of the opcodes. */
    private static final String[] ELEMENTS = {
        "int", "long", "float", "double", "object", "byte/boolean", "char", "short"
    };

    /** Like the JVM, looks through stack shuffles and casts to the instruction that produced a value. */
    private static final class Producers extends SourceInterpreter {
        Producers() {
            super(ASM9);
        }

        @Override
        public SourceValue copyOperation(AbstractInsnNode insn, SourceValue value) {
            return insn instanceof VarInsnNode ? super.copyOperation(insn, value) : value;
        }

        @Override
        public SourceValue unaryOperation(AbstractInsnNode insn, SourceValue value) {
            return insn.getOpcode() == CHECKCAST || insn.getOpcode() == IINC
                    ? value
                    : super.unaryOperation(insn, value);
        }
    }

    private final MethodNode method;
    private final Frame<SourceValue>[] frames;
    private final AbstractInsnNode subject;

    private SourceText(MethodNode method, Frame<SourceValue>[] frames, AbstractInsnNode subject) {
        this.method = method;
        this.frames = frames;
        this.subject = subject;
    }

    /** The array instruction at this position among those of the named method. */
    static SourceText of(byte[] classFile, String name, String descriptor, int position) {
        ClassNode owner = new ClassNode();
        new ClassReader(classFile).accept(owner, ClassReader.SKIP_FRAMES);
        for (MethodNode method : owner.methods) {
            int left = method.name.equals(name) && method.desc.equals(descriptor) ? position : -1;
            for (AbstractInsnNode insn : method.instructions) {
                if (ArrayInstructions.isArrayInstruction(insn.getOpcode()) && left-- == 0) {
                    try {
                        return new SourceText(
                                method, new Analyzer<>(new Producers()).analyze(owner.name, method), insn);
                    } catch (AnalyzerException e) {
                        throw new IllegalStateException("the JVM accepted " + name + ", but it cannot be analysed", e);
                    }
                }
            }
        }
        throw new IllegalStateException(name + " has no array instruction " + position);
    }

    String nullArrayMessage() {
        int opcode = subject.getOpcode();
        boolean loads = opcode <= SALOAD;
        String action = (loads
                        ? "Cannot load from " + ELEMENTS[opcode - IALOAD]
                        : "Cannot store to " + ELEMENTS[opcode - IASTORE])
                + " array";
        AbstractInsnNode producer = producer(subject, loads ? 1 : 2);
        String array = describe(producer, DETAIL);
        if (array == null) {
            return action;
        }
        return action + (producer instanceof MethodInsnNode ? " because the return value of \"" : " because \"") + array
                + "\" is null";
    }

    String index() {
        return orUnknown(describe(producer(subject, 0), DETAIL));
    }

    /** The one instruction that produced the value this far from the top of the stack, if there is just one. */
    private @Nullable AbstractInsnNode producer(AbstractInsnNode consumer, int depth) {
        Frame<SourceValue> frame = frames[method.instructions.indexOf(consumer)];
        Set<AbstractInsnNode> producers = frame.getStack(frame.getStackSize() - 1 - depth).insns;
        return producers.size() == 1 ? producers.iterator().next() : null;
    }

    private @Nullable String describe(@Nullable AbstractInsnNode insn, int detail) {
        if (insn == null || detail == 0) {
            return null;
        }
        int opcode = insn.getOpcode();
        if (insn instanceof MethodInsnNode call) {
            return signature(call);
        }
        if (insn instanceof FieldInsnNode field) {
            String owner = opcode == GETSTATIC ? className(field.owner) : describe(producer(insn, 0), detail - 1);
            return owner == null ? field.name : owner + "." + field.name;
        }
        return switch (opcode) {
            case ILOAD, ALOAD -> variable((VarInsnNode) insn);
            case IALOAD, AALOAD ->
                orUnknown(describe(producer(insn, 1), detail - 1)) + "["
                        + orUnknown(describe(producer(insn, 0), detail)) + "]";
            case ACONST_NULL -> "null";
            case BIPUSH, SIPUSH -> Integer.toString(((IntInsnNode) insn).operand);
            default -> opcode >= ICONST_M1 && opcode <= ICONST_5 ? Integer.toString(opcode - ICONST_0) : null;
        };
    }

    private String variable(VarInsnNode load) {
        InsnList code = method.instructions;
        int at = code.indexOf(load);
        for (LocalVariableNode local : method.localVariables) {
            if (local.index == load.var && code.indexOf(local.start) <= at && at <= code.indexOf(local.end)) {
                return local.name;
            }
        }
        if (frames[at].getLocal(load.var).insns.isEmpty() && load.var < Long.SIZE) {
            int position = (method.access & ACC_STATIC) == 0 ? 1 : 0;
            if (load.var < position) {
                return "this";
            }
            Type[] parameters = Type.getArgumentTypes(method.desc);
            for (int i = 0; i < parameters.length; position += parameters[i++].getSize()) {
                if (position == load.var) {
                    return "<parameter" + (i + 1) + ">";
                }
            }
        }
        return "<local" + load.var + ">";
    }

    private static String signature(MethodInsnNode call) {
        StringJoiner parameters = new StringJoiner(", ", "(", ")");
        for (Type type : Type.getArgumentTypes(call.desc)) {
            String name = type.getClassName();
            parameters.add(
                    name.startsWith("java.lang.Object") || name.startsWith("java.lang.String")
                            ? name.substring("java.lang.".length())
                            : name);
        }
        return className(call.owner) + "." + call.name + parameters;
    }

    private static String className(String internalName) {
        boolean shortened = internalName.equals("java/lang/Object") || internalName.equals("java/lang/String");
        return shortened ? internalName.substring("java/lang/".length()) : internalName.replace('/', '.');
    }

    private static String orUnknown(@Nullable String text) {
        return text == null ? UNKNOWN : text;
    }
}
