package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.vmpager.internal.agent.classfile.ClassRecord;
import dev.vmpager.internal.agent.classfile.ClassRecord.Definition;
import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.sites.CodeMethod;
import dev.vmpager.internal.sites.Sites;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Runs the rewriter in this JVM, on one class, and checks that what comes out verifies. */
public final class Rewriting {
    /** Site numbers start here, so that {@link Steps} can tell them from other constants. */
    static final int FIRST_SITE = 1000;

    private final Mode mode;
    private boolean collections = true;
    private boolean codePages;
    private Layout layout = Layout.MODEL;
    private Definition definition = Definition.FIRST;

    private Rewriting(Mode mode) {
        this.mode = mode;
    }

    public static Rewriting as(Mode mode) {
        return new Rewriting(mode);
    }

    public static Rewriting asApplication() {
        return as(Mode.APPLICATION);
    }

    public Rewriting withoutCollections() {
        collections = false;
        return this;
    }

    public Rewriting withRealLayout() {
        layout = Layout.REAL;
        return this;
    }

    public Rewriting withCodePages() {
        codePages = true;
        return this;
    }

    public Rewriting definedAs(Definition how) {
        definition = how;
        return this;
    }

    private RewriteContext newContext() {
        Sites sites = new Sites();
        CodeMethod filler = new CodeMethod("", "", "", "()V", null);
        for (int id = 0; id < FIRST_SITE - 1; ) {
            id = sites.add(filler, 0, 0, null);
        }
        return RewriteContext.of(sites, classFile -> {}, layout, collections, codePages);
    }

    /** Rewrites a class from which all methods but those of this name have been taken. */
    public Output method(Class<?> owner, String name) {
        ClassNode node = new ClassNode();
        // Whether the JDK's variables have names depends on who built it.
        new ClassReader(classFileOf(owner.getName()))
                .accept(node, owner.getModule().isNamed() ? ClassReader.SKIP_DEBUG : 0);
        node.methods.removeIf(method -> !method.name.equals(name));
        assertThat(node.methods).as("methods named %s", name).isNotEmpty();
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return classFile(writer.toByteArray());
    }

    /** Rewrites a static method named {@code run} that javac would not produce. */
    public Output assembled(String className, String descriptor, Consumer<Emitter> body) {
        ClassWriter writer = newClass(className);
        addMethod(writer, ACC_STATIC, "run", descriptor, body);
        return classFile(writer.toByteArray());
    }

    /** Rewrites a method that passes its parameters on to a static method, which may be private, and returns the result. */
    public Output callOf(String owner, String name, String descriptor) {
        Type[] types = Type.getArgumentTypes(descriptor);
        return assembled("Caller", descriptor, code -> {
            code.load(types, Emitter.localsFor(types, 0));
            code.call(owner, name, descriptor);
            code.emit(Type.getReturnType(descriptor).getOpcode(IRETURN));
        });
    }

    public Output classFile(byte[] original) {
        RewriteContext context = newContext();
        Outline outline = new Outline(mode.isJdk() ? namingAnArrayType(original) : original);
        ClassRecord record = new ClassRecord(outline, null, definition);
        Rewritten outcome = new ClassRewriter(context).rewrite(outline, record, mode);
        byte[] classFile = Objects.requireNonNullElse(outcome.classFile(), original);
        Verifier.check(classFile, context);
        context.generated().all().values().forEach(generated -> Verifier.check(generated, context));
        return new Output(parse(classFile), outcome, record, context);
    }

    /** The rewriter leaves the methods of a JDK class alone unless it could meet a primitive array. */
    private static byte[] namingAnArrayType(byte[] classFile) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(classFile).accept(writer, 0);
        writer.newUTF8("[I");
        return writer.toByteArray();
    }

    public static ClassWriter newClass(String name) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(V17, ACC_PUBLIC, name, null, "java/lang/Object", null);
        return writer;
    }

    public static void addMethod(
            ClassWriter owner, int access, String name, String descriptor, Consumer<Emitter> body) {
        Emitter code = new Emitter(owner.visitMethod(access, name, descriptor, null, null));
        code.visitCode();
        body.accept(code);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    static ClassNode parse(byte[] classFile) {
        ClassNode node = new ClassNode();
        new ClassReader(classFile).accept(node, 0);
        return node;
    }

    static byte[] classFileOf(String className) {
        try (InputStream in = ClassLoader.getSystemResourceAsStream(className.replace('.', '/') + ".class")) {
            return Objects.requireNonNull(in, className).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
