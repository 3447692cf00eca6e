package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SimpleVerifier;

/** Checks that a class verifies, and that the methods that it calls in the bridge and in generated classes exist. */
final class Verifier extends ClassLoader {
    private Verifier() {
        super(Verifier.class.getClassLoader());
    }

    static void check(byte[] classFile, RewriteContext context) {
        ClassNode node = Rewriting.parse(classFile);
        if (node.name.startsWith("java/") || node.name.startsWith("jdk/") || node.name.startsWith("sun/instrument/")) {
            analyze(node);
        } else {
            // Listing its methods links the class, and so has the JVM verify it, stack map frames and all.
            assertThat(new Verifier()
                            .defineClass(null, classFile, 0, classFile.length)
                            .getDeclaredMethods())
                    .hasSize((int) node.methods.stream()
                            .filter(method -> !method.name.startsWith("<"))
                            .count());
        }
        Set<Outline.Call> calls = new HashSet<>();
        for (MethodNode method : node.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof MethodInsnNode call && Bridges.isGenerated(call.owner)) {
                    calls.add(new Outline.Call(call.owner, call.name, call.desc));
                }
            }
        }
        for (Outline.Call call : calls) {
            assertThat(new Outline(classFileOf(call.owner(), context)).methods)
                    .as("the methods of %s", call.owner())
                    .extracting(method -> method.name() + method.descriptor())
                    .contains(call.name() + call.descriptor());
        }
    }

    /** For the JDK's own classes, of which no second copy can be defined. */
    private static void analyze(ClassNode node) {
        for (MethodNode method : node.methods) {
            try {
                new Analyzer<>(new SimpleVerifier(
                                Type.getObjectType(node.name), Type.getObjectType(node.superName), false))
                        .analyze(node.name, method);
            } catch (AnalyzerException e) {
                throw new AssertionError(node.name + "." + method.name + " does not verify", e);
            }
        }
    }

    private static byte[] classFileOf(String owner, RewriteContext context) {
        if (!owner.startsWith(Bridges.PREFIX)) {
            assertThat(context.generated().all()).containsKey(owner);
            return context.generated().all().get(owner);
        }
        String bridge = owner.equals(Bridges.LOOPS) ? Bridges.COUNTED : owner;
        return Rewriting.classFileOf("dev.vmpager.internal.agent.bridge." + bridge.substring(Bridges.PREFIX.length()));
    }
}
