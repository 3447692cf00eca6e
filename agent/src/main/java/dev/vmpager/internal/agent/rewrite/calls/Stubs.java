package dev.vmpager.internal.agent.rewrite.calls;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.POP;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.jdk.RawMethod;
import dev.vmpager.internal.agent.jdk.Rule;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.GeneratedClasses;
import dev.vmpager.internal.agent.rewrite.emit.LabelTypes;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.sites.CodeMethod;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;

/**
 * Generates, beside a JDK class, a class of static methods with the same names that are safe to call with stand-ins.
 * Application code calls those instead, which takes no more bytecode; so do reflection and method handles.
 */
public final class Stubs {

    private Stubs() {}

    /** Whether a class has raw methods that application code can reach. A test checks that no other class does. */
    public static boolean mayHaveStubs(String owner) {
        return switch (owner) {
            case "java/lang/System",
                    "java/lang/reflect/Array",
                    "java/util/Arrays",
                    "jdk/internal/misc/Unsafe",
                    "jdk/internal/util/ArraysSupport" -> true;
            default -> false;
        };
    }

    public static boolean hasStub(RawMethod method) {
        return mayHaveStubs(method.owner()) && method.member().is(ACC_PUBLIC) && method.rule() != Rule.IDENTITY;
    }

    public static String descriptorOf(RawMethod method) {
        return method.isStatic() ? method.descriptor() : Descriptors.withReceiver(method.owner(), method.descriptor());
    }

    /** The name of {@code owner}'s class of stubs, which is defined if it is not yet. */
    public static String classFor(RewriteContext rewriting, String owner) {
        String name = owner + Bridges.STUB_SUFFIX;
        if (rewriting.generated().has(name)) {
            return name;
        }
        ClassWriter writer = GeneratedClasses.begin(name);
        for (RawMethod method : rewriting.rawMethods().declaredBy(owner)) {
            if (hasStub(method)) {
                addGuarded(rewriting, writer, name, method);
            }
        }
        for (Outline.Member method : requireNonNull(rewriting.jdk().read(owner)).methods) {
            Detour detour = Detour.of(owner, method.name(), method.descriptor());
            if (detour != null && method.is(ACC_PUBLIC)) {
                addDetour(rewriting, writer, owner, method, detour);
            }
        }
        rewriting.generated().define(name, writer.toByteArray());
        return name;
    }

    /** A method that only makes the call, rewritten as JDK code is. */
    private static void addGuarded(RewriteContext rewriting, ClassWriter writer, String className, RawMethod raw) {
        Type[] types = raw.operands();
        int[] locals = Emitter.localsFor(types, 0);
        String descriptor = descriptorOf(raw);
        CodeMethod method = new CodeMethod(raw.owner().replace('/', '.'), "", raw.name(), descriptor, null);
        MethodContext context = new MethodContext(rewriting, Mode.JDK, className, method, locals[types.length]);
        AnalyzerAdapter frames = LabelTypes.adapter(
                className,
                ACC_STATIC,
                raw.name(),
                descriptor,
                GeneratedClasses.hiddenMethod(writer, raw.name(), descriptor));
        Emitter code = new Emitter(new ArrayCopyCalls(context, new RawCalls(context, frames)));
        code.visitCode();
        code.load(types, locals);
        code.visitMethodInsn(
                raw.isStatic() ? INVOKESTATIC : INVOKEVIRTUAL, raw.owner(), raw.name(), raw.descriptor(), false);
        code.emit(Type.getReturnType(descriptor).getOpcode(IRETURN));
        code.visitMaxs(0, context.maxLocals);
        code.visitEnd();
    }

    /** The bridge declines bad arguments with null, and the real method then throws its own exception. */
    @SuppressWarnings("EnumOrdinal")
    private static void addDetour(
            RewriteContext rewriting, ClassWriter writer, String owner, Outline.Member method, Detour detour) {
        Type[] types = Type.getArgumentTypes(method.descriptor());
        Type result = Type.getReturnType(method.descriptor());
        int[] locals = Emitter.localsFor(types, 0);
        Label declined = new Label();
        Emitter code = new Emitter(GeneratedClasses.hiddenMethod(writer, method.name(), method.descriptor()));
        code.visitCode();
        Label small = new Label();
        // Boxing the operands of every small copy would put our own garbage among the program's objects.
        if (rewriting.isReal() && !method.descriptor().endsWith("[I)" + Descriptors.OBJECT)) {
            code.load(types[0], locals[0]);
            if (detour == Detour.FILL) {
                code.push(0);
            } else {
                code.load(types[types.length - 1], locals[types.length - 1]);
            }
            code.call(Bridges.REAL, "isLarge", "(Ljava/lang/Object;I)Z");
            code.visitJumpInsn(IFEQ, small);
        }
        code.loadBoxed(types, locals);
        code.push(detour.ordinal());
        code.call(Bridges.RAW, "detour", "([Ljava/lang/Object;I)Ljava/lang/Object;");
        code.emit(DUP);
        code.visitJumpInsn(IFNULL, declined);
        code.unbox(result);
        code.emit(result.getOpcode(IRETURN));
        code.visitLabel(declined);
        code.visitFrame(F_SAME1, 0, null, 1, new Object[] {"java/lang/Object"});
        code.emit(POP);
        code.visitLabel(small);
        code.visitFrame(F_SAME, 0, null, 0, null);
        code.load(types, locals);
        code.call(owner, method.name(), method.descriptor());
        code.emit(result.getOpcode(IRETURN));
        code.visitMaxs(locals[types.length] + Emitter.BOXING_STACK, locals[types.length]);
        code.visitEnd();
    }
}
