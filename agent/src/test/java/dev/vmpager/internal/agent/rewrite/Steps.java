package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2C;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_5;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SIPUSH;

import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.threads.Actor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/**
 * Words a method's calls, accesses, branches and returns in the order of its code, each with the operands that reach it:
 * {@code CountedBridge.load(values, i, site0)}, then {@code return load()}.
 *
 * <p>A parameter goes by its name, or else by its variable, as {@code v1}. A call's result is {@code name()}, and a value
 * that depends on the path taken is {@code ?}. A site is {@code site0} if it is passed bare, {@code site0:JDK} with a
 * {@link Mode}, and {@code site0:counts} or {@code site0:mutes} as an {@link Actor#call}.
 */
final class Steps extends Interpreter<Steps.Operand> {
    record Operand(String text, int size) implements Value {
        @Override
        public int getSize() {
            return size;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static final int NAMED_SITES = 100;

    /** Knows the size of each instruction's result. */
    private final BasicInterpreter types = new BasicInterpreter();

    private final MethodNode method;
    private final Map<AbstractInsnNode, String> steps = new HashMap<>();

    private Steps(MethodNode method) {
        super(ASM9);
        this.method = method;
    }

    static List<String> of(String owner, MethodNode method) {
        Steps interpreter = new Steps(method);
        try {
            new Analyzer<>(interpreter).analyze(owner, method);
        } catch (AnalyzerException e) {
            throw new AssertionError(e);
        }
        return Stream.of(method.instructions.toArray())
                .map(insn -> switch (insn.getOpcode()) {
                    case RETURN -> "return";
                    case GOTO -> "goto";
                    default -> interpreter.steps.get(insn);
                })
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public Operand newValue(Type type) {
        return Type.VOID_TYPE.equals(type) ? null : new Operand("?", type == null ? 1 : type.getSize());
    }

    @Override
    public Operand newParameterValue(boolean isInstanceMethod, int local, Type type) {
        String name = Stream.ofNullable(method.localVariables)
                .flatMap(List::stream)
                .filter(variable -> variable.index == local)
                .map(variable -> variable.name)
                .findFirst()
                .orElse(isInstanceMethod && local == 0 ? "this" : "v" + local);
        return new Operand(name, type.getSize());
    }

    @Override
    public Operand newOperation(AbstractInsnNode insn) throws AnalyzerException {
        int opcode = insn.getOpcode();
        String text = switch (opcode) {
            case ACONST_NULL -> "null";
            case LCONST_0 -> "0";
            case BIPUSH, SIPUSH -> number(((IntInsnNode) insn).operand);
            case LDC -> String.valueOf(((LdcInsnNode) insn).cst);
            case GETSTATIC -> read(insn, field(insn));
            case NEW -> "new " + simple(((TypeInsnNode) insn).desc);
            default -> opcode >= ICONST_M1 && opcode <= ICONST_5 ? String.valueOf(opcode - ICONST_0) : "?";
        };
        return result(text, types.newOperation(insn));
    }

    private static String number(int value) {
        int first = Rewriting.FIRST_SITE;
        if (isSite(value)) {
            return "site" + (value - first);
        }
        if (isSite(value >> 1)) {
            return "site" + ((value >> 1) - first) + ((value & Actor.COUNTING) != 0 ? ":counts" : ":mutes");
        }
        int id = value >> Mode.BITS;
        return Stream.of(Mode.values())
                .filter(mode -> isSite(id) && mode.encode(id) == value)
                .map(mode -> "site" + (id - first) + ":" + mode)
                .findFirst()
                .orElse(String.valueOf(value));
    }

    private static boolean isSite(int id) {
        return id >= Rewriting.FIRST_SITE && id < Rewriting.FIRST_SITE + NAMED_SITES;
    }

    @Override
    public Operand copyOperation(AbstractInsnNode insn, Operand value) {
        return value;
    }

    @Override
    public Operand unaryOperation(AbstractInsnNode insn, Operand value) throws AnalyzerException {
        String text = switch (insn.getOpcode()) {
            case GETFIELD -> read(insn, value + "." + field(insn));
            case PUTSTATIC -> step(insn, field(insn) + " = " + value);
            case ARRAYLENGTH -> read(insn, value + ".length");
            case NEWARRAY, ANEWARRAY -> "new[" + value + "]";
            case CHECKCAST -> "(" + simple(((TypeInsnNode) insn).desc) + ") " + value;
            case I2L -> "(long) " + value;
            case L2I -> "(int) " + value;
            case I2C -> "(char) " + value;
            case IFEQ -> step(insn, "if " + value);
            case IFNULL -> step(insn, "if " + value + " != null");
            case ATHROW -> step(insn, "throw");
            default -> "?";
        };
        return result(text, types.unaryOperation(insn, null));
    }

    @Override
    public Operand binaryOperation(AbstractInsnNode insn, Operand first, Operand second) throws AnalyzerException {
        int opcode = insn.getOpcode();
        String text = switch (opcode) {
            case PUTFIELD -> step(insn, first + "." + field(insn) + " = " + second);
            case IOR -> first + " | " + second;
            case IAND -> first + " & " + second;
            case LCMP -> "compare(" + first + ", " + second + ")";
            default -> opcode >= IALOAD && opcode <= SALOAD ? read(insn, first + "[" + second + "]") : "?";
        };
        return result(text, types.binaryOperation(insn, null, null));
    }

    @Override
    public Operand ternaryOperation(AbstractInsnNode insn, Operand array, Operand index, Operand value) {
        steps.put(insn, array + "[" + index + "] = " + value);
        return null;
    }

    @Override
    public Operand naryOperation(AbstractInsnNode insn, List<? extends Operand> values) throws AnalyzerException {
        String operands = values.stream().map(Operand::text).collect(Collectors.joining(", "));
        String text = "new[" + operands + "]";
        if (insn instanceof MethodInsnNode call) {
            steps.put(insn, simple(call.owner.replace(Bridges.PREFIX, "")) + "." + call.name + "(" + operands + ")");
            text = call.name + "()";
        } else if (insn instanceof InvokeDynamicInsnNode call) {
            steps.put(insn, "dynamic " + call.name + "(" + operands + ")");
            text = call.name + "()";
        }
        return result(text, types.naryOperation(insn, null));
    }

    @Override
    public void returnOperation(AbstractInsnNode insn, Operand value, Operand expected) {
        steps.put(insn, "return " + value);
    }

    @Override
    public Operand merge(Operand first, Operand second) {
        return first.equals(second) ? first : new Operand("?", Math.min(first.size, second.size));
    }

    private String step(AbstractInsnNode insn, String text) {
        steps.put(insn, text);
        return text;
    }

    private String read(AbstractInsnNode insn, String place) {
        steps.put(insn, "read " + place);
        return place;
    }

    private static Operand result(String text, BasicValue type) {
        return type == null ? null : new Operand(text, type.getSize());
    }

    private static String field(AbstractInsnNode insn) {
        return ((FieldInsnNode) insn).name;
    }

    /** A class's name without its package, or the test that it is nested in. */
    private static String simple(String internalName) {
        return Type.getObjectType(internalName).getClassName().replaceFirst(".*(\\.|Test\\$)", "");
    }
}
