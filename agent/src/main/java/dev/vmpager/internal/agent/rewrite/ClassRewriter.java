package dev.vmpager.internal.agent.rewrite;

import dev.vmpager.internal.agent.classfile.ClassRecord;
import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.jdk.Library;
import dev.vmpager.internal.agent.jdk.Patch;
import dev.vmpager.internal.agent.jdk.Quirks;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;

/** Rewrites one class as far as the JVM's limits on size allow. */
public final class ClassRewriter {
    private final Toolkit toolkit;

    public ClassRewriter(Toolkit toolkit) {
        this.toolkit = toolkit;
    }

    /** Whether a JDK class could meet a stand-in or has another part to play, apart from its initialiser. */
    public boolean concerns(Outline jdkClass) {
        return modeOf(jdkClass) == Mode.COLLECTION
                || Patch.appliesTo(jdkClass.name)
                || jdkClass.mentionsPrimitiveArrays()
                || jdkClass.name.startsWith("jdk/internal/foreign/abi/")
                || callsRawMethods(jdkClass);
    }

    public Mode modeOf(Outline jdkClass) {
        boolean counted =
                toolkit.collections() ? Library.isCounted(jdkClass.name) : jdkClass.name.equals("java/util/Arrays");
        return counted ? Mode.COLLECTION : Mode.JDK;
    }

    private boolean callsRawMethods(Outline jdkClass) {
        return !Quirks.isMethodHandleGlue(jdkClass.name) && toolkit.rawMethods().areCalledBy(jdkClass);
    }

    public Rewritten rewrite(Outline outline, ClassRecord record, Mode mode) {
        Map<String, Depth> depths = new TreeMap<>();
        Depth shallowest = Depth.FULL;
        boolean branches = mode.isJdk() && callsRawMethods(outline);
        while (true) {
            ClassWriter writer = new ClassWriter(outline.reader, 0);
            ClassPass pass = new ClassPass(toolkit, outline, record, mode, writer);
            pass.plan(depths, shallowest, branches, !mode.isJdk() || concerns(outline));
            try {
                outline.reader.accept(pass, branches ? ClassReader.EXPAND_FRAMES : 0);
                return pass.outcome(pass.changedAnything() ? writer.toByteArray() : null);
            } catch (MethodTooLargeException e) {
                String key = e.getMethodName() + e.getDescriptor();
                depths.put(key, pass.depthOf(key).next());
            } catch (ClassTooLargeException e) {
                if (shallowest == Depth.UNTOUCHED) {
                    throw e;
                }
                shallowest = shallowest.next();
            }
        }
    }
}
