package dev.vmpager.internal.agent.jdk;

import static org.objectweb.asm.Opcodes.ACC_STATIC;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.classfile.Outline;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A JDK method that can be given a primitive array and may reach its memory with no bytecode that we could rewrite: a
 * native, or an intrinsic, which the compiler may replace with machine code.
 *
 * @param id its number in {@link RawMethods}
 * @param staging how it uses its ranges, if its rule is {@link Rule#STAGED}
 */
public record RawMethod(
        int id,
        String owner,
        Outline.Member member,
        Rule rule,
        @Nullable Staging staging) {
    public String name() {
        return member.name();
    }

    public String descriptor() {
        return member.descriptor();
    }

    public boolean isStatic() {
        return member.is(ACC_STATIC);
    }

    /** The receiver, if there is one, then the parameters. */
    public Type[] operands() {
        return Descriptors.operands(isStatic() ? null : owner, descriptor());
    }

    public Method reflect() {
        try {
            for (Method method : Class.forName(owner.replace('/', '.'), false, ClassLoader.getSystemClassLoader())
                    .getDeclaredMethods()) {
                if (method.getName().equals(name())
                        && Type.getMethodDescriptor(method).equals(descriptor())) {
                    return method;
                }
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("vmpager cannot find " + owner, e);
        }
        throw new IllegalStateException("vmpager cannot find " + owner + "." + name() + descriptor());
    }
}
