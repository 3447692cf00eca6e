package dev.vmpager.internal.agent.rewrite.emit;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.V17;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/** Defines each generated class once, before the first code that refers to it. */
public final class GeneratedClasses {
    private final Consumer<byte[]> definer;
    private final Map<String, byte[]> defined = new ConcurrentHashMap<>();

    GeneratedClasses(Consumer<byte[]> definer) {
        this.definer = definer;
    }

    public boolean has(String name) {
        return defined.containsKey(name);
    }

    public synchronized void define(String name, byte[] classFile) {
        if (!has(name)) {
            definer.accept(classFile);
            defined.put(name, classFile);
        }
    }

    /** The class files, by name. */
    public Map<String, byte[]> all() {
        return defined;
    }

    public static ClassWriter begin(String name) {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC, name, null, "java/lang/Object", null);
        return writer;
    }

    /** Adds a static method that stack traces leave out. */
    public static MethodVisitor hiddenMethod(ClassWriter writer, String name, String descriptor) {
        MethodVisitor method = writer.visitMethod(ACC_PUBLIC | ACC_STATIC, name, descriptor, null, null);
        method.visitAnnotation("Ljdk/internal/vm/annotation/Hidden;", true).visitEnd();
        return method;
    }
}
